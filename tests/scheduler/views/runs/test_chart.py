from scheduler.domain.runs.watching import Point, RunProgress
from scheduler.views.runs.chart import draw_chart


def test_a_fall_that_took_a_millisecond_still_fills_the_plot():
    trail = [Point(0.0500, 300, False), Point(0.0504, 250, True), Point(0.0510, 200, True)]
    chart = draw_chart(RunProgress("ended", "", 10, trail, 100), Point(0, 500, False), until=10)
    assert (chart.start, chart.best, chart.bound.y) == ((0, 0, 500), (100, 60, 200), 80)
    assert chart.invalid == "M0.0 0.0H16.43V40.0M16.43 40.0H32.68V50.0"
    assert chart.valid == "M32.68 50.0H48.93V60.0M48.93 60.0H100.0V60.0"


def test_a_perfect_schedule_found_at_once():
    chart = draw_chart(RunProgress("ended", "", 0, [Point(0, 0, True)], 0), None, until=0)
    assert (chart.best.y, chart.bound) == (100, None)
