using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>Two types of 2 MW. The sea is 20 m deep at the small one, and 30 m at the large.</summary>
public sealed class TypeCostTests : SiteProject
{
    private const string Table = "{depth: [0, 50], value: [0, 5000000]}";

    public TypeCostTests()
    {
        Write("layout.csv", "x,y,type\n0,0,Small\n1000,0,Large\n");
        Write("depth.csv", "x,y,depth\n-1000,-1000,10\n3000,-1000,50\n-1000,1000,10\n3000,1000,50\n");
        Write(
            "study.yaml",
            """
            turbine_types:
              Small: {file: turbine.csv, diameter: 80, hub_height: 70}
              Large: {file: turbine.csv, diameter: 90, hub_height: 70}
            wind: wind.csv
            layout: layout.csv
            site: {depth: depth.csv}
            cost: {model: project, per_kw: 1000, discount_rate: 0.05, losses: 0}
            """
        );
    }

    [Fact]
    public void A_types_own_costs_replace_the_models_and_survive_storage()
    {
        var read = Read(
            "cost.foundation=700000",
            "cost.yearly_per_kw=50",
            $"turbine_types.Large.foundation={Table}",
            "turbine_types.Large.yearly_per_kw=80"
        );

        var result = Assess(StudyCodec.Decode(StudyCodec.Encode(read)));

        Assert.Equal(7e5 + 3e6, result.CostParts.Foundations, 1.0);
        Assert.Equal(4e6 + 7e5 + 3e6, result.Cost.Value, 1.0);
        Assert.Equal(2000 * (50 + 80), result.CostParts.Yearly);
    }

    [Fact]
    public void The_model_needs_no_running_cost_where_every_type_has_one()
    {
        var study = Read(
            "objectives=lcoe",
            "turbine_types.Small.yearly_per_kw=50",
            "turbine_types.Large.yearly_per_kw=0"
        );

        Assert.NotNull(Assess(study).Lcoe);
    }

    [Fact]
    public void A_type_that_no_turbine_has_needs_no_depths()
    {
        var study = Read("site=", "layout={x: [0], y: [0], type: Small}", $"turbine_types.Large.foundation={Table}");

        Assert.Equal(2e6, Assess(study).Cost);
    }

    [Fact]
    public void A_message_gives_money_in_the_studys_currency() =>
        Assert.Contains("1.5 M EUR is less than the 2 M EUR", Refusal("cost.currency=EUR", "budget=1.5e6"));

    [Theory]
    [InlineData("Small would cost nothing.*yearly_per_kw", "turbine_types.Large.yearly_per_kw=80")]
    [InlineData("Small would cost nothing.*foundation", "turbine_types.Large.foundation=1000000")]
    [InlineData(
        "turbine_types.Large.foundation: it covers 0 to 25 m",
        "cost.foundation=0",
        "turbine_types.Large.foundation={depth: [0, 25], value: [1, 2]}"
    )]
    [InlineData(
        "that of Large varies with the depth",
        "site=",
        "cost.foundation=0",
        $"turbine_types.Large.foundation={Table}"
    )]
    [InlineData(
        "which linear does not count",
        "cost={model: linear, per_turbine: 1}",
        "turbine_types.Large.foundation=5"
    )]
    public void A_cost_that_would_be_wrong_is_refused(string cause, params string[] sets) =>
        Assert.Matches(cause, Refusal(sets));
}
