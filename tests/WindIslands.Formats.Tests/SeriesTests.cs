using System.Globalization;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

public sealed class SeriesTests : Project
{
    private const string Head = "time,speed,direction\n";
    private const string Clean = Head + "1,6.5,203\n2,7.5,214\n3,9.1,31\n";
    private const string Lone = "layout={x: [0], y: [0]}";

    private static readonly DateTime NewYear = new(2021, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    [Theory]
    [InlineData(
        "7,town\nsource\nPressure,Speed,Direction,Speed,Direction\natm,m/s,deg,m/s,deg\n2,50,50,70,70\n"
            + "1,5,1,6.5,203\n1,5,1,7.5,214\n1,5,1,9.1,31\n"
    )]
    [InlineData(
        "name,wind_speed,wind_speed,wind_direction\nheight,10,70,70\n"
            + "2021-01-01,5,6.5,203\n2021-01-02,5,7.5,214\n2021-01-03,5,9.1,31\n"
    )]
    [InlineData(
        "TOA5,Mast\nTIMESTAMP,WS70_Avg,WS70_Max,WindDir\nTS,kilometres/hour,kilometres/hour,deg\n,Avg,Max,WVc\n"
            + "1,23.4,50,203\n2,27,50,214\n3,32.76,50,31\n"
    )]
    [InlineData(
        "Timestamp\tCh1_Anem_70.00m_NW_Avg_m/s\tCh1_Anem_70.00m_NW_SD_m/s\tCh2_Anem_40.00m_N_Avg_m/s\t"
            + "Ch13_Vane_68.00m_N_Avg_Deg\n1\t6.5\t1\t5\t203\n2\t7.5\t1\t5\t214\n3\t9.1\t1\t5\t31\n"
    )]
    [InlineData(
        "Lat=50.0 Lon=4.0 Hub-Height=70\n\nYYYYMMDD HHMM M(m/s) D(deg)\n"
            + "20210101 0000 6.5 203\n20210101 0100 7.5 214\n20210101 0200 9.1 31\n",
        "wind.shear=0.2"
    )]
    [InlineData(
        "WindPRO time series export version 1\n70,0m - Mast\nDisabled;Time stamp;Mean wind speed;Wind direction\n"
            + ";;m/s;Degrees\n;1;6,5;203\n1;2;0,3;122\n;3;7,5;214\n;4;9,1;31\n",
        "wind.shear=0.2"
    )]
    [InlineData(
        "TimeStamp\tMeanWindSpeedUID_70.0m|Mean wind speed|L-1.00\tDirectionUID_70.0m|Wind direction|L0.00\t"
            + "DataStatus_MeanWindSpeedUID_70.0m\n\t[m/s]\t[Degrees]\t\n"
            + "1\t6.5\t203\t0\n2\t3\t3\t4\n3\t7.5\t214\t0\n4\t9.1\t31\t0\n"
    )]
    [InlineData("time,ws,wd,height\n1,6.5,203,1.2\n2,7.5,214,1.4\n3,9.1,31,0.9\n")]
    [InlineData("time,WS_Avg,WS10Min,wd\n1,6.5,1,203\n2,7.5,1,214\n3,9.1,1,31\n")]
    [InlineData(Head + "1,6.5,-157\n2,7.5,-146\n3,9.1,31\n")]
    [InlineData("time,speed,wind_to_direction\n1,6.5,23\n2,7.5,34\n3,9.1,211\n")]
    [InlineData("time,speed,wind_from_direction,Height\n1,4,1,10\n1,6.5,203,70\n2,7.5,214,70\n3,9.1,31,70\n")]
    [InlineData("Tid,speed,direction,P\n1.1.2021,6.5,203,1013\n2.1.2021,7.5,214,900\n3.1.2021,9.1,31,990\n")]
    [InlineData("time,ws,wd,weight\n1,6.5,203,1\n2,6.5,203,1\n3,7.5,214,2\n4,9.1,31,2\n")]
    [InlineData("time,ws,wd,flag\n1,6.5,203,0\n2,0.3,1,8\n3,7.5,214,0\n4,9.1,31,0\n", "wind.where.flag=0")]
    public void Each_export_gives_the_energy_of_its_records(string text, params string[] keys)
    {
        Write("wind.csv", Clean);
        var expected = Energy();
        Write("wind.csv", text);
        Assert.Equal(expected, Energy(keys), 1e-6);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_header_may_follow_a_long_list_of_sensors()
    {
        Write("wind.csv", Clean);
        var expected = Energy();
        Write("wind.csv", string.Concat(Enumerable.Repeat("Channel:,1\n", 600)) + Clean);
        Assert.Equal(expected, Energy());
    }

    [Fact]
    public void The_studys_height_chooses_among_columns()
    {
        Write("wind.csv", "time,u10,v10,u100,v100\n1,6,0,10,0\n");
        Assert.Equal([10], Read().Wind.Speeds);
        Assert.Equal([6], Read("wind.height=10").Wind.Speeds);
        Assert.Contains("heights 10, 100 m", Refusal("wind.height=50"));
    }

    [Theory]
    [InlineData("reanalysis.nc")]
    [InlineData("reanalysis-classic.nc")]
    public void A_reanalysis_is_unpacked_at_one_place_and_height(string name)
    {
        var file = $"wind={Fixture(name)}";
        Assert.Contains("wind.where.latitude", Refusal(file));

        var study = Read(file, "wind.where.latitude=55.1");
        Assert.Equal([(0, 8, 0.5), (270, 10, 0.5)], study.Wind.Cases().Where(each => each.Probability > 0));
        Assert.Equal("2021-01-01 to 2021-01-02", PeriodOf(study));
        Assert.Contains(Warnings, warning => warning.Contains("the wind at 100 m"));
    }

    [Fact]
    public void Calms_are_kept_whatever_their_direction()
    {
        Write("wind.csv", Head + "1,8,90\n2,0,\n3,0,CALM\n4,calm,\n");
        Assert.Equal(900 / 4.0, Assess(Read(Lone)).MeanPowerKw, 1e-9);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Scattered_states_are_binned_with_their_weights()
    {
        var states = Enumerable.Range(0, 800).Select(i => $"{4 + i * 0.01:R},{i * 0.4:R},{(i < 400 ? 3 : 1)}\n");
        Write("wind.csv", "ws,wd,weight\n" + string.Concat(states));
        Assert.Equal((3 * 5.995 + 9.995) / 4, Read().Wind.Cases().Sum(each => each.Speed * each.Probability), 1e-6);
    }

    [Theory]
    [InlineData("time", "yyyy-MM-ddTHH:mm:ss+01:00")]
    [InlineData("time", "dd.MM.yyyy HH:mm")]
    [InlineData("time", "M/d/yy h:mm tt")]
    [InlineData("when", "dd-MMM-yyyy HH:mm")]
    [InlineData("time", "yyyyMMddHH")]
    [InlineData("Date,Time", "MM/dd/yyyy,HH:mm")]
    [InlineData("Year,Month,Day,Hour,Minute", "yyyy,M,d,H,m")]
    public void A_whole_year_gives_its_period_and_no_warning(string titles, string format)
    {
        Write("wind.csv", $"{titles},speed,direction\n" + Records(fromDay: 0, days: 365, hours: 6, format));
        Assert.Equal("2021-01-01 to 2021-12-31, in steps of 6 h", PeriodOf(Read()));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("dd/MM/yyyy HH:mm")]
    [InlineData("MM/dd/yyyy HH:mm")]
    public void Day_and_month_are_told_apart_by_the_records_around(string format)
    {
        Write("wind.csv", Head + Records(fromDay: 1, days: 3, hours: 24, format));
        Assert.Equal("2021-01-02 to 2021-01-04", PeriodOf(Read()));
    }

    [Theory]
    [InlineData("44197", "44198.25")]
    [InlineData("1609459200", "1609567200")]
    public void A_spreadsheets_days_and_Unix_seconds_are_dates(string first, string last)
    {
        Write("wind.csv", $"{Head}{first},8,10\n{last},9,20\n");
        Assert.Equal("2021-01-01 to 2021-01-02", PeriodOf(Read()));
    }

    [Fact]
    public void Records_that_are_no_fair_sample_of_a_year_are_warned_of()
    {
        var year = Records(fromDay: 0, days: 365, hours: 6);
        var frozen = Records(fromDay: 0, days: 5, hours: 6, speed: 0.35);
        Assert.All(
            [
                (year + Records(fromDay: 365, days: 181, hours: 6), "Jan weighs 2 times as much as Jul"),
                (Records(fromDay: 0, days: 304, hours: 6), "less than a week of Nov, Dec"),
                (year + Records(fromDay: 0, days: 2, hours: 6), "8 of 1468 records repeat"),
                (Records(fromDay: 0, days: 59, hours: 1) + Records(fromDay: 59, days: 306, hours: 6), "1 h and 6 h"),
                (frozen + Records(fromDay: 5, days: 360, hours: 6), "20 records in a row have the same speed, 0.35"),
            ],
            ((string Records, string Warning) series) =>
            {
                Write("wind.csv", Head + series.Records);
                Warnings.Clear();
                Read();
                Assert.Contains(Warnings, warning => warning.Contains(series.Warning));
            }
        );
    }

    [Fact]
    public void Months_weigh_alike_only_when_the_study_says_so()
    {
        var windyJanuary = Records(fromDay: 0, days: 31, hours: 1, speed: 12);
        Write("wind.csv", Head + windyJanuary + Records(fromDay: 31, days: 334, hours: 24, speed: 8));
        Assert.Equal((744 * 2000 + 334 * 900) / 1078.0, Assess(Read(Lone)).MeanPowerKw, 1e-9);

        Warnings.Clear();
        Assert.Equal((2000 + 11 * 900) / 12.0, Assess(Read(Lone, "wind.weighting=months")).MeanPowerKw, 1e-9);
        Assert.DoesNotContain(Warnings, warning => warning.Contains("weigh"));
    }

    [Theory]
    [InlineData("time,Spd70m Max,dir\n1,9,10\n", "maximum", "wind.speed=Spd70m Max")]
    [InlineData("time,Spd40m,dir\n1,9,10\n", "the file says 40 m", "wind.height=70")]
    [InlineData("time,WS40_Avg,dir\n1,9,10\n", "the wind at 40 m")]
    [InlineData("time,speed [furlongs],dir\n1,9,10\n", "'furlongs'")]
    [InlineData("time,speed,dir (anticlockwise)\n1,9,10\n", "'anticlockwise'")]
    [InlineData("time,ws,wd,QC flag\n1,9,10,ok\n2,1,10,ice\n", "wind.where")]
    public void A_column_that_may_change_the_meaning_is_warned_of(string text, string warning, params string[] keys)
    {
        Write("wind.csv", text);
        Read(keys);
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("time,lat,lon,u,v\n2021-01-01 01:00,55,7,9,3\n2021-01-01 01:00,55,9,4,1\n", "{lat: 55, lon: 7}")]
    [InlineData("time,speed,dir [gon]\n1,9,10\n", "gon")]
    [InlineData(Clean, "wind.columns.time", "wind.weighting=months")]
    public void What_cannot_be_one_series_is_refused(string text, string cause, params string[] keys)
    {
        Write("wind.csv", text);
        Assert.Contains(cause, Refusal(keys));
    }

    [Fact]
    public void A_windIO_series_has_its_period_and_keeps_a_gale_in_kilometres_an_hour()
    {
        Write(
            "wind.csv",
            "wind_resource:\n  time: ['2023-07-25T00:00:00Z', '2023-07-26T00:00:00Z']\n"
                + "  wind_speed: [18, 90]\n  wind_direction: [0, 30]\n"
        );
        var study = Read("wind.unit=km/h");
        Assert.Equal([5, 25], study.Wind.Speeds);
        Assert.Equal("2023-07-25 to 2023-07-26", PeriodOf(study));
    }

    private static string PeriodOf(Study study) => study.Assumptions.Single(each => each.Key == "wind.period").Value;

    private static string Records(int fromDay, int days, int hours, string format = "s", double? speed = null)
    {
        return string.Concat(Enumerable.Range(0, days * 24 / hours).Select(Record));

        string Record(int index)
        {
            var time = NewYear.AddDays(fromDay).AddHours(index * hours).ToString(format, CultureInfo.InvariantCulture);
            return $"{time},{speed ?? 5 + index % 7},{index * 37 % 360}\n";
        }
    }
}
