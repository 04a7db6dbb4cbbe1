/* What the scanners of both generators have in common with the Rust side. */

#include <stdint.h>

#define INLINED static inline __attribute__((always_inline))

enum { ERROR = 255, END = 256 };

/* The last token is [start, cursor). */
struct scanner {
    const unsigned char *start, *cursor;
};

/* `Checksum::add`, computed here so that the scanner and the loop are compiled together. */
INLINED uint64_t add(uint64_t checksum, uint32_t kind, uint64_t start, uint64_t end) {
    return (checksum << 5 | checksum >> 59) + (kind ^ start << 8 ^ end << 32);
}
