"""A term in which professors, students and the start each want something else."""

from tests.builders import course, problem, professor, section

MORNING, NOON, EVENING = "MW 09:00-10:15", "MW 13:00-14:15", "MW 18:00-19:15"


def torn_term(**settings):
    """All start in the evening. The best has the As in the afternoon for their course, the Bs in the morning."""
    liking = {"A1": ("hnl", "lhl"), "A2": ("hnl", "lhl"), "B1": ("hll", "nhl"), "B2": ("hll", "nhl")}
    return problem(
        [professor(f"Prof{name}", 3, own) for name, (own, _) in liking.items()],
        [course(name, f"Prof{name}", likes=its) for name, (_, its) in liking.items()],
        [section(name, f"Prof{name}", EVENING) for name in liking],
        [MORNING, NOON, EVENING],
        **settings,
    )
