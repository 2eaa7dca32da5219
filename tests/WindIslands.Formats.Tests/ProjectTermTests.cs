using System.Text.Json;
using WindIslands.Farm.Cables;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>The terms that a cost of energy needs.</summary>
public sealed class ProjectTermTests : CableProject
{
    private const string All =
        "cost={model: project, per_turbine: 1000, yearly_per_kw: 0, discount_rate: 0, losses: 0, years: 10, price: 50}";

    [Theory]
    [InlineData("lcoe", "per_turbine", "per_kw")]
    [InlineData("npv", "yearly_per_kw", "yearly_per_kw")]
    [InlineData("[energy, lcoe]", "discount_rate", "discount_rate")]
    [InlineData("npv", "losses", "losses")]
    public void A_missing_term_is_refused_for_an_objective_and_else_leaves_the_figures_out(
        string objectives,
        string term,
        string asked
    )
    {
        Assert.Matches(
            $"(?s)does not state {asked}, which.*{asked}: ",
            Refusal(All, $"cost.{term}=", $"objectives={objectives}")
        );

        var result = ResultOf(Read(All, $"cost.{term}=", Network(Chain)));
        Assert.Equal(
            (true, false, false, term != "yearly_per_kw"),
            (Has("cost"), Has("lcoe"), Has("npv"), Has("yearly_cost"))
        );
        Assert.Empty(Warnings);

        bool Has(string key) => result.TryGetProperty(key, out _);
    }

    [Fact]
    public void Stated_zeros_are_obeyed()
    {
        var result = ResultOf(Read(All, "objectives=lcoe", "cables.types=[{turbines: 3, per_metre: 0}]"));

        Assert.Equal(
            3000.0 / 10,
            result.GetProperty("lcoe").GetDouble() * result.GetProperty("aep_mwh").GetDouble(),
            1e-6
        );
        Assert.Equal(300 + 400 + 500, result.GetProperty("cable_m").GetDouble(), 1e-6);
    }

    [Fact]
    public void A_study_that_was_stored_without_a_term_keeps_its_cost_of_energy()
    {
        var stored = StudyCodec.Encode(Read(All, "cost.losses=") with { OmitsFinances = false });

        Assert.Equal(Assess(Read(All)).Lcoe, Assess(StudyCodec.Decode(stored)).Lcoe);
    }

    [Theory]
    [InlineData("[[-1, 0], [0, 1], [1, 2]]", 3, "")]
    [InlineData("[[-1, 0], [0, 1], [-1, 2]]", 6, "could be turbines or MW")]
    public void A_windIO_capacity_is_in_turbines_only_where_it_cannot_be_in_megawatts(
        string edges,
        int capacity,
        string cause
    )
    {
        var farm = Write(
            "farm.yaml",
            "layouts: [{coordinates: {x: [300, 700, 0], y: [0, 0, 500]}}]\n"
                + $"electrical_collection_array: {{edges: {edges}, cables: {{cable_type: [0], capacity: [{capacity}], cost: [9]}}}}\n"
        );

        if (cause == "")
            Assert.Equal(capacity, Read($"cables.types={farm}").Part<CableRules>().Types[0].Turbines);
        else
            Assert.Contains(cause, Refusal($"cables.types={farm}"));
        Assert.Empty(Warnings);
    }

    private static JsonElement ResultOf(Study study) => JsonElement.Parse(ResultJson.Text(Assess(study), run: null));
}
