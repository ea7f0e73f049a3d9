from benchmarks.site.processes import wait_for
from tests.deployment.watching import MATH


def test_a_worker_takes_up_the_mail_while_it_is_busy_with_a_run(campus, admin, workers):
    workers(1)
    admin.await_valid(admin.start_long_run())
    campus.postgres.query(
        'INSERT INTO scheduler_letter (plan_id, topic, "to", reply_to, subject, body, state, tries, failure) '
        f"VALUES ({MATH}, 'test', 'ada@example.edu', '', 'A', 'B', 'waiting', 0, '') RETURNING id"
    )
    wait_for(lambda: campus.postgres.query("SELECT id FROM scheduler_letter WHERE tries = 1"), "the worker's try")
    assert "set EMAIL_HOST there too" in campus.postgres.query("SELECT failure FROM scheduler_letter")[0].failure
