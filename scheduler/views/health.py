"""Health, for load balancers and monitors. Anyone may ask, so the answer has one word for each part and no more."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.domain.health import check_health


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


urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("healthz/all", healthz, {"strict": True}, name="healthz_all"),
]
