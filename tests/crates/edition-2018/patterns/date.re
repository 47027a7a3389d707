(?<y>\d{4}) - (?<mo>\d\d)  # the year and the month
(?: - (?<d>\d\d) )?
