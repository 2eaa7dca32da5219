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
    [InlineData(
        "TimeStamp\tMeanWindSpeedUID_70.0m_Subst|Mean\tDirectionUID_70.0m - B|Wind direction\t"
            + "SampleStatus_70.0m_Subst\tSampleStatus_70.0m_Old\n\t[m/s]\t[Degrees]\t\t\n"
            + "1\t6.5\t203\t0\t1\n2\t3\t3\t4\t0\n3\t7.5\t214\t0\t0\n4\t9.1\t31\t0\t0\n"
    )]
    [InlineData(
        "t,a,b,invalid\nTS,km/h,deg,\n,Avg,WVc,Smp\n1,23.4,203,0\n2,3,3,1\n3,27,214,0\n4,32.76,31,0\n",
        "wind.columns={time: 1, speed: 2, direction: 3}"
    )]
    [InlineData("time,Channel 12,wd\n1,6.5,203\n2,7.5,214\n3,9.1,31\n", "wind.speed=Channel 12")]
    [InlineData("time,ws,wd,Is valid\n1,6.5,203,TRUE\n2,1,1,FALSE\n3,7.5,214,TRUE\n4,9.1,31,TRUE\n")]
    [InlineData("time,ws,wd,icing_flag\n1,6.5,203,\n2,1,1,x\n3,7.5,214,\n4,9.1,31,\n")]
    [InlineData("time,ws,wd,QC\n1,6.5,203,ok\n2,1,1,Icing\n3,7.5,214,\n4,9.1,31,ok\n")]
    [InlineData("time,ws70m,wd,ws40m flag\n1,6.5,203,0\n2,7.5,214,7\n3,9.1,31,0\n")]
    [InlineData("time,ws,wd,icing\n1,6.5,203,0\n2,7.5,214,1\n3,9.1,31,0\n", "wind.where.icing=[0, 1]")]
    [InlineData(Head + "1,6.5,3.543\n2,7.5,3.735\n3,9.1,0.541\n", "wind.direction_unit=radians")]
    [InlineData(Head + "1,6.5,20.3\n2,7.5,21.4\n3,9.1,3.1\n", "wind.direction_unit=tens")]
    [InlineData(Head + "2021-01-01,6.5,203\n2021-01-02,7.5,214\n2021-01-03,9.1,31\n2021-01-01,6.50,203\n")]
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
        Assert.Equal([10], Read("wind.shear=0").Wind.Speeds);
        Assert.Equal([6], Read("wind.height=10", "wind.shear=0").Wind.Speeds);
        Assert.Contains("heights 10, 100 m", Refusal("wind.height=50"));
    }

    [Theory]
    [InlineData("reanalysis.nc")]
    [InlineData("reanalysis-classic.nc")]
    public void A_reanalysis_is_unpacked_at_one_place_and_height(string name)
    {
        var file = $"wind={Fixture(name)}";
        Assert.Contains("wind.where.latitude", Refusal(file));

        var study = Read(file, "wind.where.latitude=55.1", "wind.shear=0");
        Assert.Equal([(0, 8, 0.5), (270, 10, 0.5)], study.Wind.Cases().Where(each => each.Probability > 0));
        Assert.Equal("2021-01-01 to 2021-01-03", PeriodOf(study));
        Assert.Contains(study.Assumptions, note => note.Value.Contains("from 100 m to 70 m"));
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
    public void A_month_weighs_its_days_however_many_records_it_has()
    {
        var windyJanuary = Records(fromDay: 0, days: 31, hours: 1, speed: 12);
        var rest = Records(fromDay: 31, days: 334, hours: 24, speed: 8);
        Write("wind.csv", Head + windyJanuary + rest + Records(fromDay: 365, days: 10, hours: 6, speed: 12));

        Assert.Equal((31 * 2000 + 334 * 900) / 365.0, MeanKw("wind.stuck=keep"), 1e-6);
        Assert.Equal((784 * 2000 + 334 * 900) / 1118.0, MeanKw("wind.stuck=keep", "wind.weighting=records"), 1e-6);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_record_weighs_its_step_and_none_stands_for_a_gap()
    {
        var january = Records(fromDay: 0, days: 5, hours: 1, speed: 12) + Records(5, days: 15, hours: 6, speed: 8);
        Write("wind.csv", Head + january + Records(fromDay: 31, days: 334, hours: 6, speed: 8));

        Assert.Equal(900 + 1100 * 31 / 4.0 / 365, MeanKw("wind.stuck=keep"), 1e-6);
    }

    [Fact]
    public void Overlapping_downloads_count_once_and_an_hour_of_local_time_may_repeat()
    {
        var year = Records(fromDay: 0, days: 365, hours: 6);
        Write("wind.csv", Head + year);
        var expected = Energy();

        Write("wind.csv", Head + Records(fromDay: 0, days: 90, hours: 6) + year);
        Assert.Equal(expected, Energy(), 1e-6);
        Write("wind.csv", Head + year + "2021-10-31T00:00:00,8.25,10\n");
        Assert.Equal(expected, Energy(), 1e-3 * expected);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(24, true)]
    [InlineData(23, false)]
    public void A_cup_that_shows_one_speed_for_a_day_is_left_out(int hours, bool isStuck)
    {
        var frozen = Enumerable.Range(0, hours).Select(hour => $"2020-12-31T{hour:00}:00,0.35,{hour * 15}\n");
        Write("wind.csv", Head + string.Concat(frozen) + Records(fromDay: 0, days: 365, hours: 1));

        Assert.Equal(isStuck ? 5 : 0.35, Read().Wind.Speeds[0]);
        Assert.Equal(0.35, Read("wind.stuck=keep").Wind.Speeds[0]);
    }

    [Fact]
    public void A_stuck_vanes_records_keep_their_speeds_and_lose_their_direction()
    {
        var year = Records(fromDay: 0, days: 365, hours: 6);
        Write("wind.csv", Head + year);
        var expected = MeanKw();
        var lines = year.TrimEnd()
            .Split('\n')
            .Select((line, at) => at < 400 ? line[..line.LastIndexOf(',')] + ",77" : line);
        Write("wind.csv", Head + string.Join('\n', lines));

        Assert.Equal(expected, MeanKw(), 1e-6);
        Assert.InRange(Read().Wind.Probabilities[77].Sum(), 0, 2.0 / 360);
    }

    [Fact]
    public void Records_that_cannot_stand_for_a_year_are_refused_with_the_key_that_accepts_them()
    {
        var year = Records(fromDay: 0, days: 365, hours: 6);
        var sorted = string.Concat(Enumerable.Range(0, 400).Select(i => $"{6 + i / 200},{i * 37 % 360}\n"));
        Assert.All(
            [
                (Head + Records(fromDay: 0, days: 310, hours: 6), "a week of Nov, Dec", "weighting: records"),
                (
                    Head + Records(0, 28, 6, speed: 0) + Records(28, 337, 6),
                    "112 records of a stuck",
                    "weighting: records"
                ),
                (Head + year + Records(fromDay: 1, days: 9, hours: 6), "with other values", "weighting: records"),
                (Head + Records(fromDay: 0, days: 365, hours: 6, speed: 8), "no others are left", "stuck: keep"),
                ("speed,direction\n" + sorted + "9,0\n", "sorted list", "stuck: drop"),
                (Head + Records(fromDay: 0, days: 360, hours: 720), "monthly means", "averaged: false"),
                (
                    "time,u,v\n2021-01-01,5,5\n2021-01-02,-6,3\n2021-01-03,1,8\n2021-01-04,7,-2\n",
                    "winds cancel",
                    "averaged: false"
                ),
                (Head + "1,8,0.5\n2,8,3.1\n3,8,4.7\n4,8,6.2\n", "no direction is above 6.2", "direction_unit: radians"),
                (Head + "1,8,1\n2,8,4\n3,8,2\n4,8,3\n", "no direction is above 4", "direction_unit: sectors"),
                (Head + "1,25,10\n2,35,200\n", "30 m/s is implausible", "unit: km/h"),
                ("time,speed [knop],dir\n1,9,10\n", "'knop'", "unit: m/s"),
                ("time,speed,dir (magnetic)\n1,9,10\n", "'magnetic'", "direction_unit: degrees"),
                ("time,ws,wd\n,Max,Smp\n1,9,10\n", "maximum", "speed: ws"),
                ("time,WS40_Avg,dir\n1,9,10\n", "the wind is at 40 m and the hub at 70 m", "shear: 0.14"),
                ("ws,wd,andel\n5,0,0.25\n8,90,0.75\n", "'andel'", "columns.frequency: andel"),
                ("time,ws,wd,Status\n1,9,10,A\n2,1,10,E\n3,9,20,A\n", "'A', 'E'", "where.Status: A"),
            ],
            ((string Text, string Cause, string Answer) series) =>
            {
                Write("wind.csv", series.Text);
                var refusal = Refusal();
                Assert.Contains(series.Cause, refusal);
                Assert.Contains(series.Answer[(series.Answer.Split(':')[0].LastIndexOf('.') + 1)..], refusal);
                Assert.True(Energy("wind." + series.Answer.Replace(": ", "=")) > 0);
            }
        );
    }

    [Fact]
    public void Records_weigh_the_same_where_the_study_says_that_no_column_is_their_frequency()
    {
        Write("wind.csv", "ws,wd\n5,0\n8,90\n");
        var unweighted = Energy("wind.weighting=records");

        Write("wind.csv", "ws,wd,andel\n5,0,0.25\n8,90,0.75\n");

        Assert.Equal(unweighted, Energy("wind.columns={frequency: none}"));
    }

    [Theory]
    [InlineData("time,Spd70m Max,dir\n1,9,10\n", "maximum", "wind.speed=Spd70m Max")]
    [InlineData("time,Spd40m,dir\n1,9,10\n", "the file says 40 m", "wind.height=70")]
    [InlineData(Head + "1,25,10\n2,35,200\n", "implausible", "wind.unit=m/s")]
    public void A_key_that_looks_odd_beside_the_file_is_obeyed_with_a_warning(
        string text,
        string warning,
        params string[] keys
    )
    {
        Write("wind.csv", text);
        Read(keys);
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("time,lat,lon,u,v\n2021-01-01 01:00,55,7,9,3\n2021-01-01 01:00,55,9,4,1\n", "where: {lat: 55, lon: 7}")]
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

    private double MeanKw(params string[] keys) => Assess(Read([Lone, .. keys])).MeanPowerKw;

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
