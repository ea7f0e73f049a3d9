"""One small schedule, laid out as many campuses might."""
# ruff: noqa: E501

EXPECTED = [
    ("BIOL 110", "01", "Ana Rigan", "MWF 09:00-09:50"),
    ("BIOL 110", "02", "Ben Kopen", "M 13:25-14:15; TR 13:00-14:15"),
    ("CHEM 215", "01", "Ana Rigan; Gus van Gipur", "TR 11:30-14:30"),
    ("CHEM 330", "01", "", "W 18:00-20:45"),
    ("CHEM 499", "01", "Ben Kopen", "none"),
]
CREDITS = {"BIOL 110": 3, "CHEM 215": 4, "CHEM 330": 3, "CHEM 499": 1}

LAYOUTS = {
    "database names": """
        SSBSECT_TERM_CODE|SSBSECT_CRN|SSBSECT_SUBJ_CODE|SSBSECT_CRSE_NUMB|SSBSECT_SEQ_NUMB|SSBSECT_SSTS_CODE|SSBSECT_BILL_HRS|SSBSECT_CREDIT_HRS|SSRMEET_MON_DAY|SSRMEET_TUE_DAY|SSRMEET_WED_DAY|SSRMEET_THU_DAY|SSRMEET_FRI_DAY|SSRMEET_BEGIN_TIME|SSRMEET_END_TIME|SSRMEET_MTYP_CODE|SPRIDEN_ID|SPRIDEN_LAST_NAME|SPRIDEN_FIRST_NAME
        202710|1001|BIOL|110|01|A|9|3|M||W||F|0900|0950|CLAS|A1|Rigan|Ana
        202710|1001|BIOL|110|01|A|9|3|M|||||0800|1000|EXAM|A1|Rigan|Ana
        202710|1002|BIOL|110|02|A|9|3|M|||||1325|1415|CLAS|A2|Kopen|Ben
        202710|1002|BIOL|110|02|A|9|3||T||R||1300|1415|CLAS|A2|Kopen|Ben
        202710|1003|CHEM|215|01|A|9|4||T||R||1130|1430|CLAS|A1|Rigan|Ana
        202710|1003|CHEM|215|01|A|9|4||T||R||1130|1430|CLAS|A3|van Gipur|Gus
        202710|1004|CHEM|330|01|A|9|3|||W|||1800|2045|CLAS||STAFF|
        202710|1005|CHEM|499|01|A|9|1||||||||CLAS|A2|Kopen|Ben
    """,
    "a class search page": """
        Select|CRN|Subj|Crse|Sec|Cmp|Cred|Title|Days|Time|Cap|Act|Rem|WL Cap|Instructor|Date (MM/DD)|Location
        C|1001|BIOL|110|01|M|3.000|Cells|MWF|09:00 am-09:50 am|30|30|0|5|Ana Rigan (P)|01/11-04/30|SCI 101
        SR|1002|BIOL|110|02|M|3.000|Cells|M|01:25 pm-02:15 pm|30|12|18|5|Ben Kopen (P)|01/11-04/30|SCI 101
        ||||||||TR|01:00 pm-02:15 pm|||||Ben Kopen (P)|01/11-04/30|SCI 101
        Select|CRN|Subj|Crse|Sec|Cmp|Cred|Title|Days|Time|Cap|Act|Rem|WL Cap|Instructor|Date (MM/DD)|Location
        SR|1003|CHEM|215|01|M|4.000|Organic|TR|11:30 am-02:30 pm|30|12|18|5|Ana Rigan (P), Gus van Gipur|01/11-04/30|SCI 2
        SR|1004|CHEM|330|01|M|3.000|Physical|W|06:00 pm-08:45 pm|30|12|18|5|TBA|01/11-04/30|TBA
        SR|1005|CHEM|499|01|M|1.000-6.000|Thesis||TBA|30|12|18|5|Ben Kopen (P)|01/11-04/30|TBA
    """,
    "a query with flags": """
        Term|Acad Org|Subject|Catalog Nbr|Class Section|Class Nbr|Component|Class Stat|Facil ID|Mtg Start|Mtg End|Mon|Tues|Wed|Thurs|Fri|Sat|Sun|ID|Name|Role|Cap Enrl|Tot Enrl|Units
        2271|NATSCI|BIOL|110|01|11|LEC|A|SCI101|9:00:00 AM|9:50:00 AM|Y|N|Y|N|Y|N|N|701|Rigan,Ana|PI|30|0|3
        2271|NATSCI|BIOL|110|02|12|LEC|A|SCI101|1:25:00 PM|2:15:00 PM|Y|N|N|N|N|N|N|702|Kopen,Ben|PI|30|0|3
        2271|NATSCI|BIOL|110|02|12|LEC|A|SCI101|1:00:00 PM|2:15:00 PM|N|Y|N|Y|N|N|N|702|Kopen,Ben|PI|30|0|3
        2271|NATSCI|CHEM|215|01|13|LEC|A|SCI2|11:30:00 AM|2:30:00 PM|N|Y|N|Y|N|N|N|701|Rigan,Ana|PI|30|0|4
        2271|NATSCI|CHEM|215|01|13|LEC|A|SCI2|11:30:00 AM|2:30:00 PM|N|Y|N|Y|N|N|N|703|van Gipur,Gus|SI|30|0|4
        2271|NATSCI|CHEM|330|01|14|LEC|A|SCI2|6:00:00 PM|8:45:00 PM|N|N|Y|N|N|N|N||Staff|PI|30|0|3
        2271|NATSCI|CHEM|499|01|15|IND|A||12:00:00 AM|12:00:00 AM|N|N|N|N|N|N|N|702|Kopen,Ben|PI|30|0|1
    """,
    "patterns with rooms and dates": """
        Academic Period|Section|Instructional Format|Section Status|Instructor(s)|Meeting Patterns|Minimum Units|Maximum Units|Enrolled/Capacity
        Spring Semester 2027|BIOL 110-01 - Cells|Lecture|Open|Ana Rigan|SCI 101 ¦ Mon Wed Fri ¦ 9:00 AM - 9:50 AM|3|3|12/30
        Spring Semester 2027|BIOL 110-02 - Cells|Lecture|Waitlist|Ben Kopen|2027-01-11 - 2027-04-30 ¦ Mon ¦ 1:25 p.m. - 2:15 p.m. ¦ SCI 101~~2027-01-11 - 2027-04-30 ¦ Tue Thu ¦ 1:00 p.m. - 2:15 p.m. ¦ SCI 101|3|3|12/30
        Spring Semester 2027|CHEM 215-01 - Organic|Lecture|Closed|Ana Rigan~~Gus van Gipur|Tuesday/Thursday ¦ 11:30 AM - 2:30 PM ¦ SCI 2|4|4|12/30
        Spring Semester 2027|CHEM 330-01 - Physical|Lecture|Open||W ¦ 6:00 PM - 8:45 PM|3|3|12/30
        Spring Semester 2027|CHEM 499-01 - Thesis|Thesis|Open|Ben Kopen||1|6|1/3
    """,
    "meeting information": """
        Term|Status|Section Name and Title|Location|Meeting Information|Faculty|Available/Capacity|Credits|CEUs
        27/SP|Open|BIOL*110*01 (1001) Cells|Main Campus|01/11/2027-04/30/2027 Lecture Monday, Wednesday, Friday 09:00AM - 09:50AM, Science, Room 101|Ana Rigan|3 / 30|3.00|0
        27/SP|Open|BIOL*110*02 (1002) Cells|Main Campus|01/11/27 04/30/27 SCI 101 LEC M 01:25PM 02:15PM~01/11/27 04/30/27 SCI 101 LAB TTH 01:00PM 02:15PM|Ben Kopen|3 / 30|3.00|0
        27/SP|Open|CHEM*215*01 (1003) Organic|Main Campus|01/11/2027-04/30/2027 Lecture Tuesday, Thursday 11:30AM - 02:30PM, Science, Room 2|Ana Rigan, Gus van Gipur|3 / 30|4.00|0
        27/SP|Open|CHEM*330*01 (1004) Physical|Main Campus|01/11/2027-04/30/2027 Lecture Wednesday 06:00PM - 08:45PM, Science, Room 2|To be Announced|3 / 30|3.00|0
        27/SP|Open|CHEM*499*01 (1005) Thesis|Main Campus|01/11/2027-04/30/2027 Independent Study Days to be Announced, Times to be Announced|Ben Kopen|3 / 30|1.00|0
    """,
    "column groups": """
        Dept|Number|Sect|Hrs|Days 1|Start 1|End 1|Room 1|Days 2|Start 2|End 2|Room 2|Instructor 1|Instructor 2|Exam Day|Exam Start|Exam End
        BIOL|110|01|3|MWF|9am|9:50am|S 1|||||Rigan, Ana||M|8am|10am
        BIOL|110|02|3|M|1:25pm|2:15pm|S 1|TuTh|1pm|2:15pm|S 1|Kopen, Ben||T|8am|10am
        CHEM|215|01|4|TuTh|11:30am|2:30pm|S 2|||||Rigan, Ana|van Gipur, Gus|W|8am|10am
        CHEM|330|01|3|W|6pm|8:45pm|S 2|||||TBD||R|8am|10am
        CHEM|499|01|1|ARR|ARR|ARR||||||Kopen, Ben||||
    """,
    "groups with repeated headers": """
        Class|Cr.|Days|Time|Days|Time|Primary Instructor|Secondary Instructor
        BIOL110-01|3|M W F|9-9:50|||Ana Rigan|
        BIOL110-02|3|M|1:25-2:15|T R|1-2:15|Ben Kopen|
        CHEM215-01|4|T R|11:30-2:30pm|||Ana Rigan|Gus van Gipur
        CHEM330-01|3|W|6-8:45pm|||Staff|
        CHEM499-01|1|online||||Ben Kopen|
    """,
    "lines of a cell": """
        Teacher|End|Begin|Day(s)|Credit Hours|Sec #|Course ID|Last Modified By
        Ana Rigan|09:50|09:00|Mon, Wed, Fri|3|01|BIOL-110|Kim Milar
        Ben Kopen~Ben Kopen|14:15~14:15|13:25~13:00|Mon~Tue, Thu|3|02|BIOL-110|Kim Milar
        Ana Rigan~Gus van Gipur|14:30|11:30|Tue, Thu|4|01|CHEM-215|Lou Zodalt
        -|20:45|18:00|Wed|3|01|CHEM-330|Kim Milar
        Ben Kopen|N/A|N/A|N/A|1|01|CHEM-499|Kim Milar
    """,
    "merged cells and totals": """
        Natural sciences, teaching plan
        Draft 3|do not circulate

        Course|Section|Credits|Who|When|Notes
        Biology
        BIOL 110|01|3|Ana Rigan|MWF 9-9:50|was TR 8-9:15
        |02||Ben Kopen|M 1:25-2:15|
        ||||TTh 1-2:15|
        Chemistry
        CHEM 215|01|4|Ana Rigan & Gus van Gipur|TTh 11:30-2:30pm|
        CHEM 330|01|3|?|W 6-8:45pm|ask the dean
        CHEM 499|01|1|Ben Kopen|by arrangement|
        Total||14
    """,
    "a week of columns": """
        Course|Sec|Units|Professor|Monday|Tuesday|Wednesday|Thursday|Friday
        BIOL 110|01|3|Ana Rigan|9:00-9:50||9:00-9:50||9:00-9:50
        BIOL 110|02|3|Ben Kopen|1:25-2:15|1:00-2:15||1:00-2:15|
        CHEM 215|01|4|Ana Rigan and Gus van Gipur||11:30-2:30||11:30-2:30|
        CHEM 330|01|3|||| 6:00-8:45pm||
        CHEM 499|01|1|Ben Kopen|||||
    """,
    "a letter for each day": """
        Prefix|No.|Section|SCH|M|T|W|T|F|S|S|From|To|Faculty Name
        BIOL|110|01|3|x||x||x|||0.375|0.409722222|Ana Rigan
        BIOL|110|02|3|x|||||||0.559027778|0.59375|Ben Kopen
        BIOL|110|02|3||x||x||||0.541666667|0.59375|Ben Kopen
        CHEM|215|01|4||x||x||||0.479166667|0.604166667|Ana Rigan / Gus van Gipur
        CHEM|330|01|3|||x|||||0.75|0.864583333|STAFF
        CHEM|499|01|1||||||||||Ben Kopen
    """,
    "meaningless headers": """
        F1|F2|F3|F4|F5|F6|F7|F8|F9|F10
        50011|Cell Biology|BIOL|110|01|3|950|900|MWF|Rigan, Ana
        50012|Cell Biology|BIOL|110|02|3|1415|1325|M|Kopen, Ben
        50012|Cell Biology|BIOL|110|02|3|1415|1300|TR|Kopen, Ben
        50013|Organic Chemistry|CHEM|215|01|4|1430|1130|TR|Rigan, Ana; van Gipur, Gus
        50014|Physical Chemistry|CHEM|330|01|3|2045|1800|W|Staff
        50015|Thesis|CHEM|499|01|1||||Kopen, Ben
    """,
    "no header": """
        SCI 101|BIOL 110|01|Cell Biology|Ana Rigan|MWF 9:00-9:50|3
        SCI 101|BIOL 110|02|Cell Biology|Ben Kopen|M 1:25-2:15; TR 1:00-2:15|3
        SCI 102|CHEM 215|01|Organic Chemistry|Ana Rigan; Gus van Gipur|TR 11:30-2:30|4
        SCI 102|CHEM 330|01|Physical Chemistry|Staff|W 6:00-8:45pm|3
        |CHEM 499|01|Senior Thesis|Ben Kopen|TBA|1
    """,
    "headers in another language": """
        Asignatura|Grupo|Créditos|Docente|Días|Hora inicio|Hora fin
        BIOL 110|01|3|Ana Rigan|MWF|09:00|09:50
        BIOL 110|02|3|Ben Kopen|M|13:25|14:15
        BIOL 110|02|3|Ben Kopen|TR|13:00|14:15
        CHEM 215|01|4|Ana Rigan; Gus van Gipur|TR|11:30|14:30
        CHEM 330|01|3||W|18:00|20:45
        CHEM 499|01|1|Ben Kopen|||
    """,
    "a start and a length": """
        subjectCode|courseNumber|sectionNumber|creditHours|meetingDays|startTime|duration|instructorName|instructorEmail
        BIOL|110|01|3|MoWeFr|1900-01-01 09:00:00|50|Ana Rigan|ana@example.edu
        BIOL|110|02|3|Mo|1900-01-01 13:25:00|50|Ben Kopen|ben@example.edu
        BIOL|110|02|3|TuTh|1900-01-01 13:00:00|75|Ben Kopen|ben@example.edu
        CHEM|215|01|4|TuTh|1900-01-01 11:30:00|180|Rigan, Ana, van Gipur, Gus|
        CHEM|330|01|3|We|1900-01-01 18:00:00|165|Staff, TBA|
        CHEM|499|01|1||||Ben Kopen|ben@example.edu
    """,
    "a header on two rows": """
        Course|||Credit|Meeting|||Instructor|
        Subject|Number|Section|Hours|Days|Start|End|Last|First
        BIOL|110|01|3|M-W-F--|9:00a|9:50a|Rigan|Ana
        BIOL|110|02|3|M------|1:25p|2:15p|Kopen|Ben
        BIOL|110|02|3|-T-R---|1:00p|2:15p|Kopen|Ben
        CHEM|215|01|4|-T-R---|11:30a|2:30p|Rigan~van Gipur|Ana~Gus
        CHEM|330|01|3|--W----|6:00p|8:45p|TBA|TBA
        CHEM|499|01|1|-------|||Kopen|Ben
    """,
    "courses in headings": """
        Section|Units|Days & Times|Instructor
        BIOL 110 - Cells
        01|3|MoWeFr 9:00AM - 9:50AM|Ana Rigan
        02|3|Mo 1:25PM - 2:15PM~TuTh 1:00PM - 2:15PM|Ben Kopen,~Ben Kopen
        CHEM 215 - Organic
        01|4|TuTh 11:30AM - 2:30PM|Ana Rigan,~Gus van Gipur
        CHEM 330 - Physical
        01|3|We 6:00PM - 8:45PM|Staff
        CHEM 499 - Thesis
        01|1|TBA|Ben Kopen
    """,
    "decoys that come first": """
        Period|Part of Term|Session|Semester Hours|Lab Credits|Credits|Primary Instructor|Instructor ID|Instructor|Enrl Stat|Subject|Class Number|Section|Days|Start Time|End Time|Start Time 24|End Time 24|Location
        1|1|R|9|0|3|Yes|ar1|Ana Rigan|C|BIOL|110|01|MWF|9:00 AM|9:50 AM|0900|0950|Main
        5|1|R|8|1|3|Yes|bk2|Ben Kopen|C|BIOL|110|02|M|1:25 PM|2:15 PM|1325|1415|Main
        5|1|R|8|1|3|Yes|bk2|Ben Kopen|C|BIOL|110|02|TR|1:00 PM|2:15 PM|1300|1415|Main
        3|2|R|9|1|4|Yes|ar1|Ana Rigan|C|CHEM|215|01|TR|11:30 AM|2:30 PM|1130|1430|Main
        3|2|R|9|1|4|No|gg3|Gus van Gipur|C|CHEM|215|01|TR|11:30 AM|2:30 PM|1130|1430|Main
        9|1|R|9|0|3|||TBA|C|CHEM|330|01|W|6:00 PM|8:45 PM|1800|2045|Main
        |1|R|9|0|1|Yes|bk2|Ben Kopen|C|CHEM|499|01||||||Main
    """,
    "a lab beside its lecture": """
        Course|#|Sect.|Course Name|Cr Hrs|Lecture Days|Lecture Time|Lab Days|Lab Time|Prof.|Co-Instructor|TA
        BIOL|110|01|Cells|3|M/W/F|9:00 to 9:50|||Ana Rigan||Kim Milar
        |110|02|Cells|3|T/Th|1:00 to 2:15|M|1:25 to 2:15|Ben Kopen||Lou Zodalt
        CHEM|215|01|Organic|4|T/Th|11:30 to 2:30|||Ana Rigan|Gus van Gipur|
        |330|01|Physical|3|W|6:00 to 8:45 pm|||new hire||
        |499|01|Thesis|1|TBD|TBD|||Ben Kopen||
    """,
    "a pattern given twice": """
        CLSS ID|SIS ID|Term|Term Code|Department Code|Subject Code|Catalog Number|Course|Section #|Course Title|Long Title|Section Type|Meeting Pattern|Meetings|Instructor|Room|Status|Part of Term|Campus|Inst. Method|Credit Hrs Min|Credit Hrs|Maximum Enrollment|Prior Enrollment|Cross-list Maximum|Cross-listings
        11|901|Fall 2027|2278|SCI|BIOL|110|BIOL 110|01|Cells|Cell Biology|Lecture|MWF 9am-9:50am|MWF 9am-9:50am|Rigan, Ana (701) [Primary Instructor, Post, Print]|General Assignment Room|Active|Full|Main|In Person||3|30|2|0|
        12|902|Fall 2027|2278|SCI|BIOL|110|BIOL 110|02|Cells|Cell Biology|Lecture|M 1:25pm-2:15pm; TTh 1pm-2:15pm|M 1:25pm-2:15pm; TTh 1pm-2:15pm|Kopen, Ben (702) [Primary Instructor, Post, Print]|Science 101 (40); Science 101 (40)|Active|Full|Main|In Person||3|30|2|0|
        13|903|Fall 2027|2278|SCI|CHEM|215|CHEM 215|01|Organic|Organic Chemistry|Lecture|TTh 11:30am-2:30pm|TTh 11:30am-2:30pm|Rigan, Ana (701) [Primary Instructor]; van Gipur, Gus (703) [Secondary Instructor]|Science 2|Active|Full|Main|In Person||4|30|2|0|
        14|904|Fall 2027|2278|SCI|CHEM|330|CHEM 330|01|Physical|Physical Chemistry|Lecture|W 6pm-8:45pm|W 6pm-8:45pm|Staff [Primary Instructor]|Science 2|Active|Full|Main|In Person||3|30|2|0|
        15|905|Fall 2027|2278|SCI|CHEM|499|CHEM 499|01|Thesis|Thesis|Independent Study|Does Not Meet|Does Not Meet|Kopen, Ben (702) [Primary Instructor]|No Room Needed|Active|Full|Main|In Person|1|6|30|2|0|
    """,
    "headers of its own": """
        Offering|Wt|Led by|Slot
        BIOL 110 (01)|3|Ana Rigan|Mon/Wed/Fri 0900-0950
        BIOL 110 (02)|3|Ben Kopen|Mon 1325-1415, Tue/Thu 1300-1415
        CHEM 215 (01)|4|Ana Rigan + Gus van Gipur|Tue/Thu 1130-1430
        CHEM 330 (01)|3|TBC|Wed 1800-2045
        CHEM 499 (01)|1|Ben Kopen|Online (asynchronous)
    """,
}
