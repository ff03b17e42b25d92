"""The job that a run's settings ask for."""

from crawler.jobs.estimate import Measuring
from crawler.jobs.job import Context, Job
from crawler.jobs.opinion import NodeOpinions
from estimators.methods import check_method


def make_job(context: Context) -> Job:
    settings, offer = context.settings, context.oracle.capabilities
    check_method(settings.command, offer.opinions, settings.method, settings.tuning)
    return Measuring(context) if settings.command == "estimate" else NodeOpinions(context)
