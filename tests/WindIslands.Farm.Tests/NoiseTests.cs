using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Turbines;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public sealed class NoiseTests
{
    private static readonly TurbineType[] Types = [Farms.Loud];

    /// <summary>The levels are those of PyWake's ISONoiseModel at commit b81c149, at 101,325 Pa.</summary>
    [Theory]
    [InlineData(0.5, 10, 70, 4, new[] { 54.4568, 39.7219, 37.147, 16.4196 })]
    [InlineData(0, 20, 80, 1.5, new[] { 55.8859, 41.2143, 38.5702, 18.8951 })]
    [InlineData(1, -5, 40, 2, new[] { 51.2486, 34.3443, 31.3752, 11.2048 })]
    public void Levels_agree_with_PyWake(
        double ground,
        double celsius,
        double humidity,
        double height,
        double[] expected
    )
    {
        Point[] places = [new(30, 40), new(800, -300), new(-900, 500), new(5000, 2500)];
        var receptors = Array.ConvertAll(places, place => new Receptor("", place, height, Limit: 40));
        var model = new SoundModel(new(receptors, height, ground, celsius, humidity), Types, terrain: null);

        var levels = model.Levels(Layout.At([new(0, 0), new(450, 100), new(-200, 700)]));

        Assert.Equal(expected, levels, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void The_table_follows_the_model_to_a_thousandth_of_a_decibel() => Seeded.Check(5, random =>
        {
            var model = new SoundModel(
                new([], Height: 4, Ground: random.NextDouble(), Temperature: 10, Humidity: 70),
                Types,
                terrain: null
            );
            var height = 1 + 9 * random.NextDouble();
            var table = new SoundTable(model, type: 0, height);
            foreach (var distance in Enumerable.Range(0, 500).Select(_ => 50 + 3000 * random.NextDouble()))
                Assert.Equal(0, Decibels.OfEnergy(table.At(distance) / model.Energy(type: 0, height, distance)), 0.001);
        });
}
