from solver.run import Run


def search(run: Run) -> None:
    pass
