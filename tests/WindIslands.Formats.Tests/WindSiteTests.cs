using WindIslands.Formats.Sources;
using WindIslands.Formats.Wind;

namespace WindIslands.Formats.Tests;

/// <summary>
/// From the height, the air and the place of a wind file to those of the turbines, whose hub is at 70 m.
/// </summary>
public sealed class WindSiteTests : Project
{
    private const string Record = "time,speed,direction\n1,8,90\n";

    /// <summary>
    /// The speeds double from 17.5 m to 280 m, so by an exponent of 0.25 they are √2 times as fast at 70 m.
    /// </summary>
    [Theory]
    [InlineData("time,ws17.5m,ws280m,wd\n1,5,10,90\n")]
    [InlineData("time,ws2m,ws17.5m,ws280m,wd\n1,1,5,10,90\n", "wind.height=280")]
    [InlineData("time,Spd280mS,Spd17.5mS,Spd17.5mN,Spd280mN,wd\n1,12,4,5,10,90\n", "wind.speed=Spd17.5mN")]
    [InlineData("time,cup1_17.5m,cup2_280m,wd\n1,5,10,90\n2,,30,90\n", "wind.speed=cup1_17.5m")]
    [InlineData("time,ws17.5m,ws280m,wd\n1,5,10,90\n2,5,0.3,90\n3,5,999,90\n")]
    [InlineData("time,u17.5m,v17.5m,u280m,v280m\n1,3,4,8,6\n")]
    [InlineData(
        "time,height,ws,wd\n2021-01-01,280,20,0\n2021-01-02,17.5,5,0\n2021-01-02,280,10,0\n2021-01-03,17.5,5,0\n"
    )]
    [InlineData("dir,freq,speed 17.5m,speed 280m\n0,1,5,10\n")]
    public void The_shear_is_fitted_to_a_files_own_heights(string text, params string[] keys)
    {
        Write("wind.csv", text);

        Assert.Equal(5 * Math.Sqrt(2), Assert.Single(Read(keys).Wind.Speeds), 1e-6);
    }

    [Theory]
    [InlineData("dir,freq,A 10m,A 17.5m,A 35m,k\n0,1,1,4,5,2\n", 6.25, 2)]
    [InlineData("height,dir,freq,A,k\n140,0,1,8,2\n280,0,1,10,2\n", 6.4, 2)]
    [InlineData("Atlas\n1 2 4\n0\n35 140\n25 25 25 25\n6 6 6 6\n2 2 2 2\n10 10 10 10\n3 3 3 3\n", 8, 2.5)]
    [InlineData("Atlas\n1 2 4\n0\n17.5 35\n25 25 25 25\n4 4 4 4\n3 3 3 3\n5 5 5 5\n2 2 2 2\n", 6.25, 2)]
    public void A_rose_at_several_heights_gives_that_of_the_hub(string text, double a, double k)
    {
        var expected = Energy($"wind={{sectors: [{{direction: 0, frequency: 1, A: {a}, k: {k}}}]}}");
        Write("wind.csv", text);

        Assert.Equal(expected, Energy(), 1e-4 * expected);
    }

    [Theory]
    [InlineData("time,ws40m,ws39m,wd\n1,8,7.99,90\n")]
    [InlineData("time,ws40m,ws20m,wd\n1,12,4,90\n")]
    [InlineData("dir,speed,freq 40m\n0,8,1\n")]
    public void Heights_that_give_no_sound_fit_leave_the_shear_to_the_study(string text)
    {
        Write("wind.csv", text);

        Assert.Contains("shear: 0.14", Refusal());
        Assert.Equal(40, Wind("wind.csv", hub: null).Height);
    }

    [Fact]
    public void Another_types_hub_needs_a_shear_and_is_asked_for_once()
    {
        var tall = $"turbine_types={{tall: {{file: '{PathOf("turbine.csv")}', diameter: 80, hub_height: 120}}}}";
        var mixed = $"layout={Write("mixed.csv", "x,y,type\n0,0,\n900,0,tall\n")}";

        Assert.Contains("shear: 0.14, height: 70", Refusal(tall, mixed));
        Assert.DoesNotContain("faults", Refusal(tall, mixed, "wind.height=40"));
        Assert.Equal(0, Read(tall, mixed, "wind.shear=0").Shear);
        Write("wind.csv", "time,ws70m,ws280m,wd\n1,5,10,90\n");
        Assert.Equal(0.5, Read(tall, mixed).Shear);
    }

    /// <summary>ISO 2533 has 89,875 Pa, 8.5 °C and 1.1116 kg/m³ at 1000 m, and 1.1041 kg/m³ at 1070 m.</summary>
    [Theory]
    [InlineData("pressure,temperature", "89875,281.65", 1.1116)]
    [InlineData("P,T", "898.75,8.5", 1.1116)]
    [InlineData("BP_mbar_Avg,AirTC_Avg", "898.75,8.5", 1.1116)]
    [InlineData("Pressure [kPa],Temp (F)", "89.875,47.3", 1.1116)]
    [InlineData("Pressure (atm),Temperature (°C)", "0.887,8.5", 1.1116)]
    [InlineData("Baro (inHg),Temp", "26.54,47.3", 1.1116)]
    [InlineData("Pressure [mmHg],Temperature [deg C]", "674.12,8.5", 1.1116)]
    [InlineData("sp,t2m", "89875,281.637", 1.1041)]
    [InlineData("Pressure [hPa]", "898.75", 1.1116)]
    [InlineData("Air density [kg/m3],P,T", "1.1116,1013,15", 1.1116)]
    [InlineData("rho 0m", "1.1116", 1.1041)]
    public void The_air_at_the_hub_is_that_of_the_standard_atmosphere(string titles, string cells, double density)
    {
        var codes = string.Join(',', cells.Split(',').Select(_ => "-999"));
        Write("wind.csv", $"time,speed,direction,{titles}\n1,8,90,{cells}\n2,9,90,{codes}\n");

        Assert.Equal(density, Wind("wind.csv", hub: 70).AirDensity.Value, 2e-4);
    }

    [Theory]
    [InlineData("time,ws,wd,P,T\n1,8,90,900,10\n2,9,90,1300,11\n")]
    [InlineData("time,ws,wd,Sea level pressure,T\n1,8,90,1013,10\n")]
    [InlineData("wd,ws,p,T\n0,8,0.5,10\n90,8,0.5,10\n")]
    public void A_power_a_probability_or_a_reduced_pressure_tells_no_density(string text)
    {
        Write("wind.csv", text);

        Assert.Null(Wind("wind.csv", hub: 70).AirDensity);
    }

    /// <summary>Each is from 54.5° N, 7.5° W, which is one degree or 111.2 km south of the site.</summary>
    [Theory]
    [InlineData("Lat=54.5  Lon=-7.5  Hub-Height=70\n" + Record)]
    [InlineData("Latitude = N 54.500000\nLongitude = W 7.500000\n\n" + Record)]
    [InlineData("SiteID,7,Longitude,-7.5,Latitude,54.5\n" + Record)]
    [InlineData("time,lat,lon,speed,direction\n1,54.5,352.5,8,90\n")]
    [InlineData("7,a,b,c,2012,54.5,-7.5,0\nsource\nPressure,Speed,Direction\natm,m/s,deg\n70,70,70\n1,8,90\n")]
    [InlineData("Mast\n54.5 -7.5 70\n2 1.0 0\n25 75\n4 0 250\n9 1000 750\n")]
    [InlineData("Atlas<coordinates>-7.5,54.5,0.0</coordinates>\n1 1 4\n0\n70\n25 25 25 25\n9 9 9 9\n2 2 2 2\n")]
    public void Wind_from_far_away_is_refused_until_its_distance_is_allowed(string text)
    {
        Write("wind.csv", text);
        Write("layout.csv", "lat,lon\n55.5,-7.5\n");

        Assert.Contains("max_distance_km: 112", Refusal());
        Assert.Contains(Read("wind.max_distance_km=112").Assumptions, note => note.Value.Contains("112 km"));
        Assert.True(Energy($"layout={Write("near.csv", "lat,lon\n55,-7.5\n")}") > 0);
    }

    /// <summary>UTM zone 32 has its origin on the equator at 9° E.</summary>
    [Fact]
    public void A_site_in_metres_has_a_place_only_in_a_known_system()
    {
        Write("wind.csv", "Lat=0.0 Lon=7.0\n" + Record);
        Write("layout.csv", "x,y\n500000,0\n");

        Assert.True(Energy() > 0);
        Assert.Contains("223 km from the site", Refusal("site.crs=EPSG:32632"));
    }

    private WindData Wind(string name, double? hub)
    {
        var reading = new Reading(Warnings.Add);
        var study = reading.Documents.Read(Files.InputFile.At(Write("alone.yaml", $"file: {name}")));
        var data = WindReader.Read(study, hub, reading);
        Assert.Empty(reading.Faults);
        return data;
    }
}
