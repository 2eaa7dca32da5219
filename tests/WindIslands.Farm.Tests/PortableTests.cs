using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class PortableTests
{
    private const double Tolerance = 2e-15;

    [Fact]
    public void The_functions_agree_with_the_systems() => Seeded.Check(2000, random =>
        {
            var x = Math.ScaleB(random.NextDouble() + 0.5, random.Next(-30, 9));
            var share = 2 * random.NextDouble() - 1;

            Assert.Equal(1, Portable.Exp(share * x) / Math.Exp(share * x), Tolerance);
            Assert.Equal(1, Portable.Log(x) / Math.Log(x), Tolerance);
            Assert.Equal(1, Portable.Pow(x, share) / Math.Pow(x, share), 20 * Tolerance);
            Assert.Equal(1, Portable.Atan(share * x) / Math.Atan(share * x), Tolerance);
            Assert.Equal(Math.Acos(share), Portable.Acos(share), Tolerance);
            Assert.Equal(Math.Sin(7 * share), Portable.Sin(7 * share), Tolerance);
            Assert.Equal(Math.Cos(7 * share), Portable.Cos(7 * share), Tolerance);
        });

    [Fact]
    public void The_ends_of_their_ranges_are_exact()
    {
        Assert.Equal(
            [0, 1, double.PositiveInfinity, double.NaN],
            new[] { double.NegativeInfinity, 0, 1000, double.NaN }.Select(Portable.Exp)
        );
        Assert.Equal([double.NegativeInfinity, 0, double.NaN], new[] { 0.0, 1, -1 }.Select(Portable.Log));
        Assert.Equal([0, 1, 1], [Portable.Pow(0, 2.5), Portable.Pow(0, 0), Portable.Pow(1, 0.3)]);
        Assert.Equal([0, Math.PI], [Portable.Acos(1), Portable.Acos(-1)]);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0.886226925452758)]
    [InlineData(0.5, 2)]
    public void A_Weibulls_mean_is_its_scale_times_gamma(double shape, double gamma) =>
        Assert.Equal(9 * gamma, new Weibull(9, shape).Mean(), 1e-8);
}
