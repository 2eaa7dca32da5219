using WindIslands.Cli.Papers;

namespace WindIslands.Cli.Tests;

public sealed class ReproducedFigureTests
{
    [Theory]
    [InlineData("Higher", 10.0, 9.9, true)]
    [InlineData("Higher", 10.0, 9.96, false)]
    [InlineData("Higher", 10.0, 11.0, false)]
    [InlineData("Higher", 10.0, null, true)]
    [InlineData("Higher", null, null, false)]
    [InlineData("Lower", 10.0, 10.1, true)]
    [InlineData("Lower", 10.0, 9.0, false)]
    [InlineData("Neither", 10.0, null, false)]
    public void A_figure_falls_short_only_if_it_is_missing_or_visibly_worse(
        string better,
        double? published,
        double? obtained,
        bool fallsShort
    )
    {
        var metric = new Metric("power", Decimals: 1, Enum.Parse<Better>(better));

        var row = new ReproducedFigure("case", metric, RestsOn.PaperAlone)
        {
            Published = published,
            Obtained = obtained,
        };

        Assert.Equal(fallsShort, row.FallsShort);
    }
}
