#include <stdint.h>
#include <time.h>

#define SIDES 4
#define CORNERS (SIDES * 2u)
#define RATIO (1.0 / 3)
#define GREETING "gr\303\274" "\303\237e"

typedef enum { SQUARE = 1, BOX = 1, CIRCLE = -7 } kind;
typedef struct { float x, y; } point;
typedef union { double real; uint64_t bits; } number;
typedef int (*visitor)(point, void *);
struct __attribute__((packed)) wire { char tag; int value; char end; };
struct shape {
  kind type;
  unsigned filled : 1, layer : 7;
  _Alignas(8) char mark;
  union { point centre; int64_t id; };
  struct wire wire;
  short grid[2][3];
  struct timespec made;
};

void shape_init(struct shape *shape);
int shape_layer(const struct shape *shape);
point point_scaled(point p, number by);
int visit(const point points[], size_t count, visitor each, void *data);
long sum(int count, ...);
int version(void) __asm__("version_2");
