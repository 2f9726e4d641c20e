/* Opening and closing the job of an interpreter. */

#include "job.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "failure.h"
#include "notice.h"

/* An interpreter's associated data. */
#define JOBS_KEY "tclsnap::job"

typedef struct {
    TclSnap_Job current;
    TclSnap_Job
        model; /* the host's lazy job, open or not, which scripts take their defaults from */
} Jobs;

void job_release(TclSnap_Job job)
{
    if (job != NULL && --job->holders == 0) {
        free(job->settings);
        free(job->name);
        free(job);
    }
}

static void close_current(Jobs *jobs)
{
    TclSnap_Job job = jobs->current;

    if (job != NULL) {
        jobs->current = NULL;
        store_close_job(job->store);
        job->store = NULL;
        job_release(job);
    }
}

static void delete_jobs(void *data, Tcl_Interp *interp)
{
    Jobs *jobs = data;

    (void)interp;
    close_current(jobs);
    job_release(jobs->model);
    Tcl_Free(data);
}

static Jobs *jobs_of(Tcl_Interp *interp)
{
    Jobs *jobs = Tcl_GetAssocData(interp, JOBS_KEY, NULL);

    if (jobs == NULL) {
        jobs = (Jobs *)Tcl_Alloc(sizeof *jobs);
        *jobs = (Jobs){0};
        Tcl_SetAssocData(interp, JOBS_KEY, delete_jobs, jobs);
    }
    return jobs;
}

TclSnap_Job job_of(Tcl_Interp *interp)
{
    return jobs_of(interp)->current;
}

bool job_begin(TclSnap_Job job, TclSnap_Error *error)
{
    if (job->store != NULL) {
        return true;
    }
    job->store = store_open_job(job->settings->dir, job->name, error);
    if (job->store != NULL && !job->resume && !store_drop_checkpoints(job->store, 1, error)) {
        store_close_job(job->store);
        job->store = NULL;
    }
    job->shows_progress = isatty(STDERR_FILENO);
    if (job->store != NULL && job->shows_progress && job->resume &&
        store_last_checkpoint(job->store) == 0) {
        notice_say("nothing to resume: the job \"%s\" has no checkpoints",
                   notice_label(job->name).text);
    }
    return job->store != NULL;
}

static TclSnap_Job new_job(Tcl_Interp *interp, const char *dir, const char *name, bool resume,
                           const TclSnap_Config *config, TclSnap_Error *error)
{
    TclSnap_Job job = malloc(sizeof *job);

    if (job == NULL) {
        fail_memory(error);
        return NULL;
    }
    *job = (struct TclSnap_JobData){.holders = 1,
                                    .interp = interp,
                                    .name = strdup(name),
                                    .settings = settings_new(dir, config, error),
                                    .resume = resume};
    if (job->settings == NULL || (job->name == NULL && !fail_memory(error))) {
        job_release(job);
        return NULL;
    }
    return job;
}

TclSnap_Job TclSnap_OpenJob(Tcl_Interp *interp, const char *dir, const char *name, unsigned flags,
                            const TclSnap_Config *config, TclSnap_Error *error)
{
    Jobs *jobs = jobs_of(interp);

    if (name == NULL || name[0] == '\0') {
        error_set(error, TCLSNAP_ERR_ARGUMENT, "a job needs a name");
        return NULL;
    }
    if (jobs->current != NULL && jobs->current->in_step) {
        error_set(error, TCLSNAP_ERR_ARGUMENT, "cannot open a job inside a step");
        return NULL;
    }
    TclSnap_Job job = new_job(interp, dir, name, flags & TCLSNAP_JOB_RESUME, config, error);
    if (job == NULL) {
        return NULL;
    }
    close_current(jobs);
    if (flags & TCLSNAP_JOB_LAZY) {
        job_release(jobs->model);
        jobs->model = job;
        job->holders++;
    } else if (!job_begin(job, error)) {
        job_release(job);
        return NULL;
    }
    error_clear(error);
    return jobs->current = job;
}

TclSnap_Job job_open_for_script(Tcl_Interp *interp, const char *dir, const char *name, bool resume,
                                TclSnap_Error *error)
{
    const struct TclSnap_JobData *model = jobs_of(interp)->model;
    const TclSnap_Config *config = NULL;

    if (model != NULL) {
        dir = dir != NULL ? dir : model->settings->dir;
        resume = resume || model->resume;
        config = &model->settings->config;
    }
    return TclSnap_OpenJob(interp, dir, name, resume ? TCLSNAP_JOB_RESUME : 0, config, error);
}

void TclSnap_CloseJob(TclSnap_Job job)
{
    if (job != NULL) {
        close_current(jobs_of(job->interp));
    }
}
