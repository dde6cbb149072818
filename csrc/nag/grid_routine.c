#include "grid_steps.h"

void nagshim_run_grid(call c, const grid_routine *routine, const grid_call *given) {
  run_grid(&c, routine, nagshim_job(routine->job)->output_count, given);
}

void nagshim_report_accuracy(call c, enum accuracy reached) {
  if (reached == AS_PROMISED)
    succeed(c);
  else if (reached == BELOW_PROMISE)
    nagshim_report(
        c, NE_CONVERGENCE,
        "The quadrature missed its full accuracy, but every price has eight digits of the forward");
  else
    nagshim_report(
        numbered(c, c.number + 1), NE_ACCURACY,
        "The quadrature did not converge: a price may have under eight digits of the forward");
}
