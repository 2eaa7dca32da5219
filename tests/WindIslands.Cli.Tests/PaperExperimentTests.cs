using WindIslands.Cli.Papers;

namespace WindIslands.Cli.Tests;

public sealed class PaperExperimentTests
{
    [Fact]
    public void A_cubic_is_fitted_exactly_and_a_quartic_is_not()
    {
        double[] xs = [100, 125, 150, 175, 200];

        var cubic = new CubicFit(xs, Array.ConvertAll(xs, x => 7 - 2 * x + x * x * x / 1000));
        var quartic = new CubicFit(xs, [1, -4, 6, -4, 1]);

        Assert.Equal(7 - 240 + 1728, cubic.At(120), 1e-6);
        Assert.Equal(0, cubic.LargestError, 1e-6);

        // These are the weights of a fourth difference, to which every cubic is orthogonal.
        Assert.Equal(6, quartic.LargestError, 1e-9);
    }

    [Fact]
    public void Khanalis_figures_have_the_turbines_of_their_tables() =>
        Assert.Equal([51, 50], KhanaliFigure.All.Select(figure => figure.Rows.Sum(row => row.Count('T'))));

    /// <summary>The figures are those of an independent program, whose rose is interpolated a little differently.</summary>
    [Theory]
    [InlineData("none", 64.4, 61.0)]
    [InlineData("equation 8", 79.4, 75.0)]
    [InlineData("equation 5", 90.8, 90.2)]
    [InlineData("equations 5 and 8", 94.9, 94.0)]
    [InlineData("equation 3", 94.3, 93.9)]
    [InlineData("equations 3 and 8", 97.6, 97.3)]
    public void Each_reading_scores_Khanalis_figures_as_another_program_does(string label, params double[] percent)
    {
        var reading = KhanaliReading.All.Single(one => one.Label == label);

        Assert.All(KhanaliFigure.All, (figure, i) =>
            Assert.Equal(percent[i], figure.EfficiencyPercent(reading.Of(label, figure.Overrides).ReadStudy()), 0.7)
        );
    }
}
