using System.Text.Json;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

/// <summary>Shadow flicker, and what else stands on terrain.</summary>
public sealed class FlickerTests
{
    [Theory]
    [InlineData("single")]
    [InlineData("hare-hills")]
    [InlineData("hawaii")]
    public void The_reference_cases_agree_with_pvlibs_sun(string name)
    {
        var all = JsonElement.Parse(File.ReadAllText(Repository.Shared("data/permits/flicker.json")));
        var (inputs, expected) = (Case().GetProperty("inputs"), Rows(Case().GetProperty("pywake_pvlib")));
        var (turbines, receptors) = (Rows(inputs.GetProperty("turbines")), Rows(inputs.GetProperty("receptors")));
        var limits = new FlickerLimits(
            Array.ConvertAll(receptors, row => new FlickerReceptor("", new(row[0], row[1]), Input("height"))),
            Input("height"),
            new(Input("latitude"), Input("longitude"), Input("north")),
            Hours: null,
            Minutes: null
        );
        var types = Array.ConvertAll(turbines, row =>
            Farms.Tabulated with
            {
                HubHeight = row[3],
                Diameter = row[4],
                BladeWidth = row[5],
            }
        );
        var noGrid = new SurfaceGrid([0, 1], [0, 1], [.. Enumerable.Repeat(float.NaN, 4)]);
        var terrain = new Terrain(
            noGrid,
            MaxSlope: null,
            [.. turbines.Concat(receptors).Select(row => new SpotHeight(row[0], row[1], row[2]))]
        );

        var shades = new ShadowModel(limits, types, terrain).Shades([
            .. turbines.Select((row, type) => new Turbine(new(row[0], row[1]), type)),
        ]);

        AssertNear(expected, shades);

        JsonElement Case() => all.GetProperty("cases").GetProperty(name);

        double Input(string key) => inputs.GetProperty(key).GetDouble();

        static double[][] Rows(JsonElement rows) => rows.Deserialize<double[][]>();
    }

    /// <summary>The figures are from PyEphem 4.1.4's apparent sun at every minute, and the ray's distance from each hub.</summary>
    [Fact]
    public void A_southern_hillside_agrees_with_PyEphems_sun()
    {
        Point[] places = [new(600, 100), new(-500, -250), new(100, -300), new(0, 500), new(1500, 200), new(-1400, 0)];
        var limits = new FlickerLimits(
            Array.ConvertAll(places, place => new FlickerReceptor("", place, Height: 2)),
            Height: 2,
            new(Latitude: -37.4, Longitude: 143.9, North: -1.8),
            Hours: null,
            Minutes: null
        );
        var hillside = new Terrain(new([-2000, 2000], [-1000, 1000], [240, 400, 200, 360]), MaxSlope: null, []);
        var model = new ShadowModel(limits, [Farms.Tabulated with { BladeWidth = 2.2 }], hillside);

        var shades = model.Shades(Layout.At([new(0, 0), new(400, -50), new(-300, 20)]));

        AssertNear(
            [
                [26.97, 38, 69],
                [114.13, 67, 174],
                [140.25, 95, 119],
                [0, 0, 0],
                [2.92, 11, 22],
                [8.43, 24, 27],
            ],
            shades
        );
    }

    [Theory]
    [InlineData(0.5, -179)]
    [InlineData(52, 8)]
    [InlineData(70, 25)]
    public void Counted_minutes_are_the_plain_formulas_and_the_tracks_follow_them(double latitude, double longitude)
    {
        var location = new SiteLocation(latitude, longitude, North: 2);
        var (plain, counted, tracks) = (new PlainShadows(location), SunMinutes.At(location), new SunTracks(location));
        var passages = new Passage[SunTracks.Count];

        Seeded.Check(12, random =>
        {
            RotorInSight[] rotors = [.. Enumerable.Range(0, 4).Select(_ => RotorAt(400 + 1200 * random.NextDouble()))];
            var tally = new ShadeTally();
            foreach (var rotor in rotors)
                tally.Add(tracks.Behind(rotor, passages));
            var shade = new Shade(counted.ShadedBy(rotors));

            Assert.Equal(shade.Hours, tally.Hours, 0.4 + 0.03 * shade.Hours);
            Assert.Equal(shade.Minutes, tally.Minutes, latitude > 60 ? 5 : 2.5);
            foreach (var rotor in rotors)
                tally.Remove(tracks.Behind(rotor, passages));
            Assert.Equal(0, tally.Total);

            // Some stand so near that the receptor is under the rotor, or above it.
            RotorInSight[] withNear = [.. rotors, RotorAt(150 * random.NextDouble())];
            Assert.Equal(plain.MinutesByDay(withNear), counted.ShadedBy(withNear));

            RotorInSight RotorAt(double metres) =>
                new(
                    Point.AtBearing(360 * random.NextDouble()) * metres,
                    -50 + 300 * random.NextDouble(),
                    40 + 40 * random.NextDouble()
                );
        });
    }

    [Fact]
    public void Sound_takes_the_ground_into_its_path_and_the_table_follows() => Seeded.Check(4, random =>
        {
            var limits = Farms.NoiseAt([new(0, 0)], limit: 40) with { Ground = random.NextDouble() };
            var hill = new Terrain(new([0, 600], [-1, 1], [20, 120, 20, 120]), MaxSlope: null, []);
            var (model, level) = (
                new SoundModel(limits, [Farms.Loud], hill),
                new SoundModel(limits, [Farms.Loud], terrain: null)
            );

            // The path grows from 606.1 to 628.2 m, which is 0.31 dB by divergence, and the air takes about 0.07 more.
            Assert.Equal(-0.38, model.Levels([new(new(600, 0))])[0] - level.Levels([new(new(600, 0))])[0], 0.02);

            var height = 1.5 + 4 * random.NextDouble();
            var table = new SoundTable(model, type: 0, height);
            for (var i = 0; i < 200; i++)
            {
                var distance = 250 + 2000 * random.NextDouble();
                var rise = distance * (0.7 * random.NextDouble() - 0.3);
                Assert.Equal(
                    0,
                    Decibels.OfEnergy(table.At(distance, rise) / model.Energy(type: 0, height, distance, rise)),
                    0.002
                );
            }
        });

    private static void AssertNear(double[][] expected, Shade[][] shades)
    {
        Assert.Equal(expected.Length, shades.Length);
        foreach (var (figures, shade) in expected.Zip(shades.Select(Shade.WorstOf)))
        {
            Assert.Equal(figures[0], shade.Hours, 0.2 + 0.005 * figures[0]);
            Assert.Equal(figures[1], shade.Minutes, 1.0);
            Assert.Equal(figures[2], shade.Days, 2.0);
        }
    }
}
