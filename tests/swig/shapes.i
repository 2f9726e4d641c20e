/* The interface from which SWIG generates the module. */

%module shapes
%{
#include "shapes.h"
%}

%include <typemaps.i>
%apply int *OUTPUT { int *quotient, int *remainder };

%include "shapes.h"
