using System.Globalization;
using WindIslands.Formats.Times;

namespace WindIslands.Formats.Tests;

public sealed class TimestampTests
{
    [Theory]
    [InlineData("2021-01-31T13:30:00.123456789-05:00", "2021-01-31 13:30")]
    [InlineData("2021-01-31 13:30:15 UTC", "2021-01-31 13:30:15")]
    [InlineData("2021-01-31_13:30:00", "2021-01-31 13:30")]
    [InlineData("2021/1/31 13", "2021-01-31 13:00")]
    [InlineData("2021 01 31 1330", "2021-01-31 13:30")]
    [InlineData("1900-01-01 00:00:0.0", "1900-01-01")]
    [InlineData("31.01.2021 13.30", "2021-01-31 13:30")]
    [InlineData("31. 1. 2021 13:30", "2021-01-31 13:30")]
    [InlineData("1/31/21 12:30 am", "2021-01-31 00:30")]
    [InlineData("1/31/70 1:30:00.000 PM", "1970-01-31 13:30")]
    [InlineData("1/31/2021 1:30PM", "2021-01-31 13:30")]
    [InlineData("01/31/2021 24:00", "2021-02-01")]
    [InlineData("31-JAN-21 130", "2021-01-31 01:30")]
    [InlineData("31Jan2021:13:30:00", "2021-01-31 13:30")]
    [InlineData("January 31, 2021 1 PM", "2021-01-31 13:00")]
    [InlineData("Sun, 31 Jan 2021 13:30:00 GMT", "2021-01-31 13:30")]
    [InlineData("20210131", "2021-01-31")]
    [InlineData("20210131:1330", "2021-01-31 13:30")]
    [InlineData("20210131T133015Z", "2021-01-31 13:30:15")]
    [InlineData("202101312400", "2021-02-01")]
    public void A_usual_form_has_one_reading(string text, string iso)
    {
        var time = Timestamp.Parse(text).Value;
        var reading = Assert.Single(new[] { time.DayFirst, time.MonthFirst }.OfType<long>().Distinct());
        Assert.Equal(DateTime.Parse(iso, CultureInfo.InvariantCulture), Timestamp.ToDate(reading));
    }

    [Theory]
    [InlineData("13:30:00")]
    [InlineData("1.5")]
    [InlineData("2021-01")]
    [InlineData("1609459200")]
    [InlineData("2021-02-30")]
    [InlineData("2021-01-31 25:00")]
    public void What_is_no_date_has_none(string text) => Assert.Null(Timestamp.Parse(text));
}
