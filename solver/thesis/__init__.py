"""CSA as chapter 3 of Dahiya's thesis gives it: the baseline that the default algorithm is measured against."""
