// Its time is that of starting and ending a program.
#include <stdio.h>
int main(void) { puts(""); }
