using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Times;

/// <summary>
/// Reads the time of a table's records: from one column, from a date and a clock, or from one for each part.
/// </summary>
internal static class TimeColumns
{
    /// <summary>A first record may have lost its time.</summary>
    private const int RecordsTried = 5;

    private const string ClockNames = "time hhmm hour hr hh uhrzeit zeit timeutc";

    /// <summary>From 1979 to 2033.</summary>
    private static readonly ValueRange UnixSeconds = new(3e8, 2e9);

    /// <summary>From 1954 to 2064.</summary>
    private static readonly ValueRange SpreadsheetDays = new(20_000, 60_000);

    /// <returns>Null where no column holds dates, whatever it is called.</returns>
    public static Func<TableRecord, Timestamp?>? Find(Table table)
    {
        var header = table.Header;
        var dates = header.Candidates(Quantity.Time);
        var readers = dates
            .Concat(header.IsChosen(Quantity.Time) ? [] : header.Headings.Except(dates))
            .Select(column => FromText(header, column, isKnown: dates.Contains(column)))
            .Prepend(FromParts(header))
            .Concat(dates.Select(FromSerial))
            .OfType<Func<TableRecord, Timestamp?>>()
            .ToList();
        return table
            .SeriesRecords()
            .Take(RecordsTried)
            .Select(record => readers.Find(read => read(record) is not null))
            .FirstOrDefault(read => read is not null);
    }

    private static Func<TableRecord, Timestamp?> FromText(Header header, Heading date, bool isKnown)
    {
        var clock = header.Headings.FirstOrDefault(other => other.Index > date.Index && IsNamed(other, ClockNames));
        return record =>
        {
            var text = record.Text(date);
            if (!isKnown && !MayBeDate(text))
                return null;
            return Timestamp.Parse(clock is null ? text : $"{WithoutMidnight(text)} {ClockText(record, clock)}");
        };
    }

    /// <summary>In a column of another name, a plain number such as a serial number is no date.</summary>
    private static bool MayBeDate(string text) =>
        text.Length >= "1/1/21".Length && char.IsAsciiDigit(text[0]) && !NumberStyle.IsNumber(text);

    /// <summary>A spreadsheet's days since 1900, or seconds since 1970.</summary>
    private static Func<TableRecord, Timestamp?> FromSerial(Heading column)
    {
        // A whole number of that size may only count the records, unless a fraction of a day has been seen.
        var hasFractions = false;
        return record =>
        {
            if (record.NumberIfPlain(column) is not { } number)
                return null;
            if (UnixSeconds.Contains(number))
                return Timestamp.Of(1970, 1, 1, secondOfDay: 0)?.Plus(number);
            hasFractions |= SpreadsheetDays.Contains(number) && !double.IsInteger(number);

            // Such days are often written with too few decimals for seconds.
            var minutes = Math.Round(number * Timestamp.SecondsPerDay / 60);
            return hasFractions ? Timestamp.Of(1899, 12, 30, secondOfDay: 0)?.Plus(minutes * 60) : null;
        };
    }

    /// <summary>A workbook gives a date with a time of day, and a time of day with a date.</summary>
    private static string WithoutMidnight(string date) => date.Replace(" 00:00:00", "");

    private static string ClockText(TableRecord record, Heading clock)
    {
        var text = record.Text(clock);
        if (clock.Name == "hhmm")
            return text.PadLeft("hhmm".Length, '0');
        return Timestamp.Parse(text) is null ? text : text[(text.IndexOf(' ') + 1)..];
    }

    private static Func<TableRecord, Timestamp?>? FromParts(Header header)
    {
        var year = Named("year yy yyyy yr jahr");
        var month = Named("month mo mm monat");
        var day = Named("day dy dd tag");
        if (year is null || month is null || day is null)
            return null;
        var hour = Named("hour hr hh stunde");
        var minute = header.Headings.FirstOrDefault(heading =>
            heading != month && IsNamed(heading, "minute min mn mm")
        );
        return record =>
        {
            var secondOfDay = Part(hour) * Timestamp.SecondsPerHour + Part(minute) * 60;
            return Timestamp.Of(Part(year), Part(month), Part(day), secondOfDay);

            double Part(Heading? column) => column is null ? 0 : record.NumberIfPlain(column) ?? double.NaN;
        };

        Heading? Named(string names) => header.Headings.FirstOrDefault(heading => IsNamed(heading, names));
    }

    private static bool IsNamed(Heading heading, string names) => names.Split(' ').Contains(heading.Name);
}
