"""The stored data. A plan is one department's part of one term, and owns everything that the solver reads."""

from scheduler.models.campus import Department, Holiday, Membership, Plan, Role, Term
from scheduler.models.campus_records import CampusRecord, CampusRoom, CampusSlot, Person
from scheduler.models.catalogue import BlockedTime, Course, OutsideLink, Professor, Room, Section, Slot, Teaching
from scheduler.models.drafts import Draft, DraftRun, Step
from scheduler.models.feeds import CalendarFeed
from scheduler.models.imports import DepartmentCode, Layout, Proposal, Upload, UploadedFile
from scheduler.models.log import LogEntry
from scheduler.models.mail import Letter
from scheduler.models.policy import CampusMention, CampusRule, Deadlines
from scheduler.models.preference_links import PreferenceLink
from scheduler.models.publishing import PublicTimetable, Transition
from scheduler.models.reconciling import CampusPart, CampusRun
from scheduler.models.rolling import CampusRoll, RollForward
from scheduler.models.rules import BaseRule, Mention, Rule
from scheduler.models.runs import Aim, Alternative, Run, Search, Worker
from scheduler.models.schedules import Identities, Schedule, Snapshot
from scheduler.models.tokens import ApiToken

PlanRecord = Professor | Course | Section | Slot | Room | BlockedTime | Rule
AnyRule = Rule | CampusRule
