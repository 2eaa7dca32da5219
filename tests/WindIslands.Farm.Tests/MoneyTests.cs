using WindIslands.Farm.Costs;

namespace WindIslands.Farm.Tests;

public sealed class MoneyTests
{
    [Theory]
    [InlineData(1.6444e9, "1,644 M EUR")]
    [InlineData(-2.34567e10, "-23,457 M EUR")]
    [InlineData(38_712_000, "38.71 M EUR")]
    [InlineData(9e8, "900 M EUR")]
    [InlineData(654_321.7, "654,322 EUR")]
    [InlineData(22.08879, "22.0888 EUR")]
    [InlineData(0.0000154321, "0.0000154321 EUR")]
    [InlineData(0, "0 EUR")]
    public void A_sum_is_written_as_people_write_it(double sum, string text) =>
        Assert.Equal(text, new Money("EUR").Sum(sum));

    [Fact]
    public void A_price_of_energy_names_the_currency_where_there_is_one() =>
        Assert.Equal(
            ("83.18 EUR/MWh", "83.18 per MWh"),
            (new Money("EUR").PerMwh(83.176), Money.Unlabelled.PerMwh(83.176))
        );
}
