# The math:: packages.

need math::statistics math::linearalgebra math::bignum math::bigfloat math::numtheory \
    math::calculus math::polynomials math::complexnumbers math::geometry math::fourier \
    math::special math::interpolate math::optimize math::roman math::decimal
namespace path ::math

set data [numbers 200 1000]
set more [numbers 200 1000]
show {statistics::basic-stats $data} {statistics::median $data} {statistics::corr $data $more} \
    {statistics::quantiles $data {0.1 0.5 0.9}} {statistics::linear-model $data $more} \
    {statistics::histogram {250 500 750} $data} {statistics::cdf-normal 0 1 0.7}

set matrix {{4 1 2} {1 5 3} {2 3 9}}
show {linearalgebra::solveGauss $matrix {1 2 3}} {linearalgebra::det $matrix} \
    {linearalgebra::matmul $matrix $matrix} {linearalgebra::choleski $matrix} \
    {linearalgebra::eigenvectorsSVD $matrix}

set big [bignum::fromstr 123456789012345678901234567890]
show {bignum::tostr [bignum::mul $big $big]} {bignum::tostr [bignum::sqrt $big] 16} \
    {bigfloat::tostr [bigfloat::pi 60]} {bigfloat::tostr [bigfloat::exp [bigfloat::fromstr 1.0 40]]} \
    {decimal::tostr [decimal::divide [decimal::fromstr 22] [decimal::fromstr 7.5]]}
show {numtheory::isprime 170141183460469231731687303715884105727} {numtheory::firstNprimes 30} \
    {numtheory::primeFactors 360360} {numtheory::totient 1001} {roman::toroman 1987} \
    {roman::tointeger MMXLIV}

proc bowl x {expr {($x - 1.25) ** 2 - 2}}
set p [polynomials::polynomial {1 -3 0 2}]
show {calculus::integral 0 2 100 bowl} {calculus::romberg bowl 0 1} {calculus::regula_falsi bowl 1 4} \
    {optimize::min_bound_1d bowl 0 3} {polynomials::multPolyn $p [polynomials::derivPolyn $p]} \
    {complexnumbers::sqrt {-3 4}} {fourier::dft [numbers 16 9]} {special::Gamma 4.5} \
    {special::J0 2.4} {special::erf 0.3} {interpolate::interp-lagrange {0 1 1 3 2 2} 1.5} \
    {geometry::areaPolygon {0 0 4 0 4 3}} {geometry::findLineIntersection {0 0 4 4} {0 4 4 0}}
refused {roman::tointeger ABC}
