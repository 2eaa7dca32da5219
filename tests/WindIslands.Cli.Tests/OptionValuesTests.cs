using WindIslands.Cli.Options;

namespace WindIslands.Cli.Tests;

public sealed class OptionValuesTests
{
    [Theory]
    [InlineData("90", 90)]
    [InlineData("250ms", 0.25)]
    [InlineData("90s", 90)]
    [InlineData("10m", 600)]
    [InlineData("10min", 600)]
    [InlineData("1.5h", 5400)]
    [InlineData("2d", 172_800)]
    public void A_time_is_a_number_and_a_unit(string text, double seconds) =>
        Assert.Equal(TimeSpan.FromSeconds(seconds), OptionValues.ParseTime(text));

    [Theory]
    [InlineData("")]
    [InlineData("h")]
    [InlineData("0s")]
    [InlineData("-1m")]
    [InlineData("5hs")]
    [InlineData("1h30m")]
    [InlineData("1e9")]
    public void Anything_else_is_no_time(string text) => Assert.Null(OptionValues.ParseTime(text));
}
