/* Runs one built-in routine on one batch, without Node. Each buffer has exactly its size, so a sanitiser sees any overrun.
 *
 * The arguments are the routine, its sweeps, and the bytes of both lists of shapes, the four operands, the work and the indices.
 * The shapes and the first operand come on standard input, and the other operands go to standard output. */
#include "factorisations.c"
#include <stdio.h>
#include <stdlib.h>

enum { SHAPES, RIGHT_SHAPES, GIVEN, FIRST, SECOND, THIRD, WORK, INDICES, BUFFERS };

int main(int count, char **arguments) {
  void *buffers[BUFFERS];
  size_t bytes[BUFFERS];
  if (count != 3 + BUFFERS) return 2;
  for (int at = 0; at < BUFFERS; at++) {
    bytes[at] = atol(arguments[3 + at]);
    if (posix_memalign(&buffers[at], 8, bytes[at]) != 0) return 2;
    memset(buffers[at], 0xff, bytes[at]); /* NaN, which spoils the result if it is read before it is written. */
    if (at <= GIVEN && fread(buffers[at], 1, bytes[at], stdin) != bytes[at]) return 2;
  }
  const char *name = arguments[1];
#define NAMED(routine) strcmp(name, #routine) == 0 ? wick_##routine
  const Bool succeeded = (NAMED(svd) : NAMED(svdRights) : NAMED(svdValues) : NAMED(svdVectors) : NAMED(qr) :
                          NAMED(antisymmetricSchur) : NAMED(pfaffianPivots) : NAMED(determinantPivots) : wick_eigh)(
      bytes[SHAPES] / 8, buffers[SHAPES], buffers[RIGHT_SHAPES], buffers[GIVEN], buffers[FIRST], buffers[SECOND], buffers[THIRD],
      buffers[WORK], buffers[INDICES], atoi(arguments[2]));
  for (int at = FIRST; at <= THIRD; at++) fwrite(buffers[at], 1, bytes[at], stdout);
  return !succeeded;
}
