#include "binding.h"
#include "grid_steps.h"

void nagshim_run_grid(call c, const grid_routine *routine, const grid_call *given) {
  run_grid(c, routine, nagshim_job(routine->job)->output_count, given);
}

void nagshim_report_accuracy(call c, enum accuracy reached) {
  if (reached == AS_PROMISED)
    succeed(c);
  else if (reached == BELOW_PROMISE)
    nagshim_reject(c, NE_CONVERGENCE, "the quadrature reaches its full accuracy",
                   "the parameters leave a result with only eight digits of the forward");
  else
    nagshim_reject(numbered(c, c.number + 1), NE_ACCURACY, "the quadrature converges",
                   "the parameters leave a result with under eight digits of the forward");
}

const grid_routine *nagshim_private_routine(int index) {
#define LISTED(name) &nagshim_##name,
  static const grid_routine *const ROUTINES[] = {
#include "routines.inc"
  };
  return index >= 0 && index < COUNT_OF(ROUTINES) ? ROUTINES[index] : NULL;
}

void nagshim_private_grid(const grid_routine *routine, const grid_call *given, NagError *fail) {
  nagshim_run_grid(from_c(routine->name, fail), routine, given);
}
