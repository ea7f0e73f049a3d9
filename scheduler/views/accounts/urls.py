from django.contrib.auth.views import LogoutView
from django.urls import path

from scheduler.views.accounts import campus_sign_in, departments, own, signing_in, users

urlpatterns = [
    path("sign-in/", signing_in.SignIn.as_view(), name="sign_in"),
    path("sign-in/campus/", campus_sign_in.start, name="campus_sign_in"),
    path("sign-in/campus/done/", campus_sign_in.finish, name="oidc_authentication_callback"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", signing_in.ChangePassword.as_view(), name="password_change"),
    path("password/forgot/", signing_in.AskForReset.as_view(), name="password_reset"),
    path("password/<uidb64>/<token>/", signing_in.ChoosePassword.as_view(), name="password_reset_confirm"),
    path("account/", own.account, name="account"),
    path("account/tokens/<int:pk>/revoke/", own.token_revoke, name="token_revoke"),
    path("departments/", departments.departments, name="departments"),
    path("departments/new/", departments.department_new, name="department_new"),
    path("departments/<int:pk>/", departments.department_edit, name="department_edit"),
    path("departments/<int:pk>/delete/", departments.department_delete, name="department_delete"),
    path("users/", users.users, name="users"),
    path("users/new/", users.user_new, name="user_new"),
    path("users/<int:pk>/", users.user_edit, name="user_edit"),
    path("users/<int:pk>/password-link/", users.user_password_link, name="user_password_link"),
]
