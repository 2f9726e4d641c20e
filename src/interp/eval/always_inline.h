/* How the parts of the machine's loop are declared. */

#ifndef ALWAYS_INLINE_H
#define ALWAYS_INLINE_H

/* Without optimisation, inlined functions share no stack slots. The loop's frame would be so large
 * that the C stack ran out long before the recursion limit. */
#ifdef __OPTIMIZE__
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE static inline
#endif

#endif
