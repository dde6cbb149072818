#include "public.h"

double x02ajc(void) { return X02AJC; }
double x02akc(void) { return X02AKC; }
double x02alc(void) { return X02ALC; }
double x02amc(void) { return X02AMC; }
Integer x02bbc(void) { return X02BBC; }
