using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Tests;

/// <summary>Inputs that a careless reading would turn into a wrong figure with no warning.</summary>
public sealed class MisreadingTests : SiteProject
{
    private const string WindIoRose = """
        wind_resource:
          wind_direction: [0, 180]
          sector_probability: {data: [0.5, 0.5], dims: [wind_direction]}
          weibull_a: {data: [9, 9], dims: [wind_direction]}
          weibull_k: {data: [2, 2], dims: [wind_direction]}

        """;

    /// <summary>The fixture's directions are from 88° to 92°.</summary>
    [Fact]
    public void A_NetCdf_direction_in_which_the_wind_goes_is_turned()
    {
        var blowing = Read($"wind={Fixture("towards.nc")}").Wind.Cases().Where(each => each.Probability > 0);

        Assert.Equal(270, blowing.Sum(each => each.Direction * each.Probability), tolerance: 0.5);
    }

    /// <summary>The fixture's mean is 9 knots, and its air weighs 1 kg/m³.</summary>
    [Fact]
    public void A_NetCdf_resource_gives_its_own_unit_and_density()
    {
        var wind = Read($"wind={Fixture("knots.nc")}").Wind;

        Assert.Equal(9 * 1852.0 / 3600, wind.Cases().Sum(each => each.Speed * each.Probability), tolerance: 1e-6);
        Assert.Contains(Warnings, warning => warning.Contains("air density of 1 kg"));
    }

    [Fact]
    public void A_workbooks_cell_that_shows_per_cent_is_not_divided_again() =>
        Assert.Equal(
            0.12,
            Read($"wind={Fixture("per-cent.xlsx")}", "wake=turbopark").Turbulence.At(8),
            tolerance: 1e-9
        );

    [Fact]
    public void An_averaging_time_is_no_height()
    {
        Write("wind.csv", "Wind speed 10 min avg,direction\n8,270\n9,90\n");

        Assert.Contains("needs the height", Refusal("wind.speed=Wind speed 10 min avg", "wind.shear=0.14"));
    }

    [Fact]
    public void A_windIo_resource_is_at_its_reference_height_whatever_its_shear_refers_to()
    {
        var plain = Energy($"wind={Write("plain.yaml", WindIoRose)}");
        var sheared = Write("sheared.yaml", WindIoRose + "  reference_height: 70\n  shear: {alpha: 0.14, h_ref: 10}\n");
        Warnings.Clear();

        Assert.Equal(plain, Energy($"wind={sheared}"));
        Assert.Contains(Warnings, warning => warning.Contains("reference_height is 70 m and its shear.h_ref 10 m"));
    }

    [Fact]
    public void Overruling_a_grids_height_draws_a_warning()
    {
        Open(Path.Combine(WindIslands.Tests.Repository.Root, "examples", "hare-hills"), "wind.height=80");

        AssertOnlyWarning("80 m was used, although the file says 100 m");
    }

    [Theory]
    [InlineData("wind.speed: it does not apply", "wind={cases: [{direction: 0, speed: 8, probability: 1}], speed: ws}")]
    [InlineData("may not be A-weighted", "turbine.sound=sound.csv")]
    public void A_key_that_may_not_do_what_was_meant_draws_a_warning(string warning, params string[] sets)
    {
        var sound = Write("sound.csv", "63,125,250,500,1000,2000,4000,8000\n111,109,106,102,99,96,92,83\n");

        Read([.. sets.Select(set => set.Replace("sound.csv", sound))]);

        Assert.Contains(Warnings, each => each.Contains(warning));
    }

    [Fact]
    public void Each_rotor_keeps_the_larger_of_a_setback_in_metres_and_one_in_diameters()
    {
        var house = GeoJson(Feature("Point", "[5000,5000]", "\"setback\": \"3D\""));

        var breaches = Breaches(
            $"turbine_types={{big: {{file: '{PathOf("turbine.csv")}', diameter: 200, hub_height: 120}}}}",
            "wind.shear=0",
            $"layout={Write("mixed.csv", "x,y,type\n5500,5000,big\n4700,5000,\n")}",
            $"site.exclusions={{file: '{house}', setback: 400}}"
        );

        Assert.Equal([(0, 100), (1, 100)], breaches);
    }

    [Fact]
    public void The_seconds_in_a_header_are_no_south()
    {
        var plain = Read($"layout={Write("plain.csv", "lat,lon\n55:48:00,7:30:00\n55:49:00,7:31:00\n")}");
        var headed = Write("headed.csv", "lat (D:M:S),lon (d m s)\n55:48:00,7:30:00\n55:49:00,7:31:00\n");

        Assert.Equal(plain.Frame, Read($"layout={headed}").Frame);
    }

    [Theory]
    [InlineData("6933", "map of the world")]
    [InlineData("EPSG 6933", "map of the world")]
    [InlineData("""'LOCAL_CS["site",UNIT["kilometre",1000]]'""", "not in metres")]
    public void A_system_that_is_not_in_true_metres_is_refused_however_it_is_written(string system, string cause) =>
        Assert.Contains(cause, Refusal($"site.crs={system}"));

    [Fact]
    public void The_name_of_the_world_datum_means_degrees() =>
        Assert.True(CrsParser.Parse("WGS 84", cause => new(cause)).IsDegrees);

    [Fact]
    public void A_GeoPackage_with_GDALs_undefined_system_has_none() =>
        Assert.Equal(
            [0, 500],
            Read($"layout={Fixture("undefined.gpkg")}").Layout.Turbines.Positions.Select(at => at.X)
        );
}
