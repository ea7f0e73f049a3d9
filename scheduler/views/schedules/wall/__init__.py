"""The whole week as a wall chart, with slots or rooms as its rows. The editor adds its targets to the same chart."""

from scheduler.views.schedules.wall.drawing import Wall, draw_wall
from scheduler.views.schedules.wall.lens import Lens

__all__ = ["Lens", "Wall", "draw_wall"]
