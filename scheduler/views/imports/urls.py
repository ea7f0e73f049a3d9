from django.urls import path

from scheduler.views.imports import previews, uploading

urlpatterns = [
    path("import/", uploading.import_page, name="import"),
    path("import/campus/", uploading.campus_import, name="campus_import"),
    path("campus/<int:pk>/import/", uploading.campus_term_import, name="campus_term_import"),
    path("import/template.xlsx", uploading.template, name="import_template"),
    path("plans/<int:pk>/import/", uploading.plan_import, name="plan_import"),
    path("plans/<int:pk>/workbook.xlsx", uploading.workbook, name="plan_workbook"),
    path("uploads/<int:pk>/", previews.preview_page, name="upload"),
    path("uploads/<int:pk>/list/", previews.list_page, name="upload_list"),
    path("uploads/<int:pk>/discard/", previews.discard, name="upload_discard"),
]
