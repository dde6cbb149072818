#include "public.h"

double x01aac(void) { return X01AAC; }
double x01abc(void) { return X01ABC; }
