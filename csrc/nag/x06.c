#include "checks.h"
#include "engine/threads.h"

void x06aac(Integer num, NagError *fail) {
  call c = from_c("x06aac", fail);
  if (!check_integer(c, "num", num, num >= 1, "num >= 1")) return;
  nagshim_set_thread_limit(num < INT_MAX ? (int)num : INT_MAX);
  succeed(c);
}

Integer x06abc(void) { return nagshim_team_size(); }
Integer x06acc(void) { return nagshim_next_team_bound(); }
Integer x06adc(void) { return nagshim_place_in_team(); }
Integer x06afc(void) { return nagshim_in_parallel(); }
void x06agc(Integer nesting) { nagshim_set_nesting(nesting != 0); }
Integer x06ahc(void) { return nagshim_nesting(); }
Integer x06xac(void) { return nagshim_is_threaded(); }
