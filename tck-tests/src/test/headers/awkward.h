/* What Pyxc cannot express, or can only with care. awkward.pyxc is its translation. */
#include <stdint.h>
#include <stdarg.h>
#include <stdbool.h>
#define HALF 0.5f
#define BIG 0xFFFFFFFFFFFFFFFFull
#define LEAST (-9223372036854775807LL - 1)
#define MASK (1u << 31 | BASE)
#define BASE 'A'
#define TEXT "a\0b\n" "\"é\x01" "1"
#define PARENS (TEXT)
#define LATIN "\xE9"
#define WIDE L"x"
#define LIST 1, 2
#define VIA_LIST LIST
#define OPEN {
#define VIA_OPEN OPEN 1
#define AFTER 7
#define WHERE __LINE__
#define HERE __builtin_LINE()
#define BELOW (HERE + 1)
#define GONE 1
#undef GONE
#define ZERO_DIV (1 / 0)
#define PRECISE 1.0L
#define ADDRESS ((void *) 8)
#define ENDLESS __builtin_inf()
#define NOTNUM __builtin_nanf("")
#define YES ((bool) 2)
#define SQUARE(x) ((x) * (x))
#define None 3
#define None_ 4
#define SIZE sizeof(struct flags)
#define CALL twice(2)
#define SIDE (counter++, 3)
#define TOP_LIMIT LIMIT
#define perform act
#define SUB (&"abc"[1])
enum color { RED, GREEN = 5, CRIMSON = 0, True, pass };
enum { LOOSE = -2 };
enum wide { HUGE_ONE = 1ull << 40 };
typedef enum __attribute__((packed)) { SMALL } tiny;
enum top { TOP = 0x80000000u };
struct flags { char tag; unsigned a : 3, b : 30; int after; };
struct only { char tag; unsigned a : 3; };
struct __attribute__((packed)) wire { char tag; int value; char end; };
struct spaced { char a; _Alignas(8) char b; double c; };
struct __attribute__((aligned(32))) vector { float x; };
struct precise { long double x; };
struct blob { int size; char data[]; };
struct nest { int type; union { int i; struct { float x, y; }; }; struct { char c; } named[2]; enum { IN } kind; int (*log)(const char *, ...); };
typedef int row[3];
typedef struct { row cells[2]; int (*more)[4][5]; } grid, *grid_ref;
typedef struct { int x; } *handle;
typedef struct { long x; } lofty __attribute__((aligned(16)));
struct twin { int x; }; typedef float twin;
struct cycle; struct back { void (*f)(struct cycle); }; struct cycle { struct back b; };
typedef int action(int);
typedef void nothing;
struct empty {};
union mixed { int bits : 4; char c; };
extern int counter;
static const int LIMIT = 12;
static inline int twice(int x) { return 2 * x; }
action act;
nothing apply(action *f, action g, row r, int m[][2], int n, int v[n][n], nothing *p);
int by_value(struct flags f);
int by_pointer(struct flags *f, struct vector *v, long double *p, struct twin *t);
long double exact(void);
int old();
int def(int x);
int keywords(int class, int class_, int, int64_t *var, tiny t, enum color c);
int moved(void) __asm__("moved_v2");
int listed(const char *, va_list);
__attribute__((ms_abi)) int foreign(int);
__int128 huge(void);
_Complex double z(void);
int print(int len);
int é$(int);
