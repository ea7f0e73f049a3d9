"""What a move would do to a schedule, and why a preference was missed. Plain Python, on the scorer's own rules."""

from solver.whatif.alternatives import Alternative, find_alternatives
from solver.whatif.board import Board
from solver.whatif.effects import Effect
from solver.whatif.pins import Pins
from solver.whatif.question import Answer
from solver.whatif.why import ask_why

__all__ = ["Alternative", "Answer", "Board", "Effect", "Pins", "ask_why", "find_alternatives"]
