/* What the library says about itself and its jobs. */
#include "binding.h"
#include "kernels.h"

const char *nagshim_version(void) { return NAGSHIM_VERSION; }

const job *nagshim_private_job(int index) {
  return index >= 0 && index < JOB_COUNT ? nagshim_job_description((enum job_id)index) : NULL;
}

static const char *rule_in(const job *j, int status) {
  for (int k = 0; k < j->input_count; k++)
    if ((int)j->inputs[k].status == status) return j->inputs[k].rule;
  for (int k = 0; k < j->fault_count; k++)
    if ((int)j->faults[k].status == status) return j->faults[k].rule;
  return NULL;
}

const char *nagshim_status_text(int status) {
  if (status == NAGSHIM_OK) return "no error";
  if (status == NAGSHIM_MISSING) return "an input is missing";
  if (status == NAGSHIM_NOT_CONVERGED) return "the result could not be found to full accuracy";
  if (status == NAGSHIM_BAD_BOOK)
    return "book and outputs must not be null, and rows must not be negative";
  for (int id = 0; id < JOB_COUNT; id++) {
    const char *rule = rule_in(nagshim_job_description((enum job_id)id), status);
    if (rule) return rule;
  }
  return "not a status";
}
