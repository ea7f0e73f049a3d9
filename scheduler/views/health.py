"""Health, for load balancers and monitors. Anyone may ask, so the answer has one word for each part and no more."""

from collections.abc import Callable

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.domain.health import check_health

View = Callable[[HttpRequest], HttpResponse]


@login_not_required
@require_safe
@never_cache
def healthz(request: HttpRequest, *, strict: bool = False) -> JsonResponse:
    """Pages need only the database. ``strict`` also fails when runs couldn't be solved."""
    parts = check_health()
    ready, whole = parts["database"], all(parts.values())
    words = {name: "ok" if well else "down" for name, well in parts.items()}
    status = "ok" if whole else "degraded" if ready else "down"
    return JsonResponse({"status": status, **words}, status=200 if (whole if strict else ready) else 503)


def answer_any_host(get_response: View) -> View:
    """Middleware. A load balancer asks by the machine's own address, which the rest of the site would refuse."""

    def middleware(request: HttpRequest) -> HttpResponse:
        for route in urlpatterns:
            if found := route.resolve(request.path_info.removeprefix("/")):
                return found.func(request, **found.kwargs)
        return get_response(request)

    return middleware


urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("healthz/all", healthz, {"strict": True}, name="healthz_all"),
]
