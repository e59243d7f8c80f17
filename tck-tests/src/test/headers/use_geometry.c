/* Both C and C++. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include "geometry.h"
#include "geometry.h"

static double across(Point p) { return p.x + p.y; }

int main(void) {
  static Path path;
  static struct tm date;
  Point p = {1.5, 2.0f};
  struct area side = {3};
  Bits one = {1.0};
  Counter counter = {41};
  int32_t grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
  path.ends[1] = shifted(p, -1);
  path.measure = across;
  path.name[1] = 10;
  path.new__ = true;
  path.new_ = 100;
  date.tm_year = 9;
  delete_(&counter, NULL);
  printf("%d %.1f %d %d\n", area(side), length(&path), pour(Light_Green, Left) == Wine_White, corner(&grid));
  printf("%lx %ld %d\n", chooser()(one), counter.count, halves(&date).quot);
  return 0;
}
