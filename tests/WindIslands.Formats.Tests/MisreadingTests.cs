using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Tests;

/// <summary>Inputs that a careless reading would turn into a wrong figure with no warning.</summary>
public sealed class MisreadingTests : SiteProject
{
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
        var study = Read($"wind={Fixture("knots.nc")}");

        Assert.Equal(9 * 1852.0 / 3600, study.Wind.Cases().Sum(each => each.Speed * each.Probability), tolerance: 1e-6);
        Assert.Equal(900, study.Turbine.Power.At(8 * Math.Cbrt(1.225)), tolerance: 1e-9);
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
    public void Overruling_a_grids_height_draws_a_warning()
    {
        Open(Path.Combine(WindIslands.Tests.Repository.Root, "examples", "hare-hills"), "wind.height=80");

        AssertOnlyWarning("80 m was used, although the file says 100 m");
    }

    [Theory]
    [InlineData("wind.speed: it does not apply", "wind={cases: [{direction: 0, speed: 8, probability: 1}], speed: ws}")]
    public void A_key_that_may_not_do_what_was_meant_draws_a_warning(string warning, params string[] sets)
    {
        Read(sets);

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
