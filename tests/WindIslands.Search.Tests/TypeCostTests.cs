using WindIslands.Farm.Settings;
using WindIslands.Search.Objectives;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class TypeCostTests
{
    [Theory]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(0, false)]
    [InlineData(1, false)]
    public void Of_two_like_types_the_search_shuns_the_one_whose_own_cost_is_higher(int dearer, bool isFoundation)
    {
        var types = new[] { Farms.Tabulated, Farms.Tabulated with { Name = "twin" } };
        types[dearer] = isFoundation
            ? types[dearer] with
            {
                Foundation = new([2e6]),
            }
            : types[dearer] with
            {
                YearlyPerKw = 80,
            };
        var study = Runs.Small() with
        {
            Turbine = types[0],
            OtherTypes = [types[1]],
            Mix = new([0, 1]),
            Turbines = new(5, 5),
            Objectives = [LcoeObjective.Instance],
            Cost = ModelConfig.Of("project", ("per_kw", 1100), ("yearly_per_kw", 50)),
            Foundation = new([1e6]),
        };

        Assert.All(Runs.Archive(study, 2)[0].Layout, turbine => Assert.NotEqual(dearer, turbine.Type));
    }
}
