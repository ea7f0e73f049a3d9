"""A user of the campus, who can also look into its database."""

from itertools import count

from benchmarks.site.processes import wait_for
from benchmarks.site.visitor import Visitor

MATH, SCIENCES, LARGE, OTHER_LARGE = 1, 2, 3, 4
LOST_AFTER, GIVEN_UP_AFTER = 4, 30
_seeds = count(100, 10)  # so that no test's run is taken for a repeat of the last one's


class Watcher(Visitor):
    def __init__(self, campus):
        super().__init__(campus.address)
        self.query = campus.postgres.query

    def start_run(self, plan=MATH, **options):
        return super().start_run(plan, **{"seed": next(_seeds)} | options)

    def start_long_run(self, plan=LARGE, time_limit=300, **options):
        """No bound proves a large run best while it pays for changes, so it takes all its time."""
        return self.start_run(plan, keep="some", time_limit=time_limit, **options)

    def searches(self, run):
        return self.query("SELECT * FROM scheduler_search WHERE run_id = %s ORDER BY id", run)

    def await_valid(self, run, searches=1):
        """Gives those of its searches that are running with a valid best."""

        def look():
            found = [
                each for each in self.searches(run) if each.state == "running" and each.trail and each.trail[-1][2]
            ]
            return found if len(found) >= searches else None

        return wait_for(look, "a valid schedule")

    def row(self, run):
        joined = "scheduler_run r LEFT JOIN scheduler_schedule s ON s.id = schedule_id"
        sections = "SELECT count(*) FROM scheduler_section WHERE plan_id = r.plan_id"
        columns = f"r.*, valid, penalty, json_array_length(placements::json) = ({sections}) AS whole"
        return self.query(f"SELECT {columns} FROM {joined} WHERE r.id = %s", run)[0]

    def await_end(self, run):
        wait_for(lambda: self.has_ended(run), "the run to end")
        return self.row(run)

    def stop(self, run):
        self.post(f"/runs/{run}/stop/")
        return self.await_end(run)

    def page(self, run):
        return self.get(f"/runs/{run}/").text

    def count(self, table):
        return self.query(f"SELECT count(*) AS rows FROM scheduler_{table}")[0].rows
