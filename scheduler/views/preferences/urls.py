from django.urls import path

from scheduler.views.preferences import answering, links, wishes

urlpatterns = [
    path("plans/<int:pk>/preference-links/", links.preference_links, name="preference_links"),
    path("plans/<int:pk>/preference-links/mail/", links.mail_all, name="preference_links_mail"),
    path("plans/<int:pk>/preference-links.csv", links.download, name="preference_links_download"),
    path("professors/<int:pk>/preference-link/", links.open_one, name="preference_link_open"),
    path("professors/<int:pk>/preference-link/mail/", links.mail_one, name="preference_link_mail"),
    path("professors/<int:pk>/preference-link/revoke/", links.revoke_one, name="preference_link_revoke"),
    path("plans/<int:pk>/wishes/", wishes.wishes_page, name="wishes"),
    path("plans/<int:pk>/wishes/weights/", wishes.weigh, name="wishes_weigh"),
    path("professors/<int:pk>/claim/", wishes.decide, name="claim_decide"),
    path("preferences/<slug:token>/", answering.answer, name="preference_answer"),
]
