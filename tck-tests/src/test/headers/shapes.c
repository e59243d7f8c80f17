#include "shapes.h"
#include <stdarg.h>

void shape_init(struct shape *shape) {
  *shape = (struct shape){CIRCLE, 1, 99, 'm', {.centre = {1.5f, 2.5f}}, {'<', 7, '>'}, {{1, 2, 3}, {4, 5, 6}}, {8, 9}};
}

int shape_layer(const struct shape *shape) { return shape->layer * 100 + shape->wire.value; }

point point_scaled(point p, number by) { return (point){p.x * by.real, p.y * by.real}; }

int visit(const point points[], size_t count, visitor each, void *data) {
  int total = 0;
  for (size_t i = 0; i < count; i++) total += each(points[i], data);
  return total;
}

long sum(int count, ...) {
  va_list rest;
  va_start(rest, count);
  long total = 0;
  while (count--) total += va_arg(rest, long);
  va_end(rest);
  return total;
}

int version(void) { return sizeof(struct shape); }
