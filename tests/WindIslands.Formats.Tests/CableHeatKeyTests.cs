using WindIslands.Farm.Cables;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

public sealed class CableHeatKeyTests : CableProject
{
    private const string Resistant = "cables.types=[{turbines: 3, ohms_per_km: 0.128}]";

    [Theory]
    [InlineData("33")]
    [InlineData("33 kV")]
    [InlineData("33000 V")]
    public void The_heat_follows_from_the_keys_and_survives_storage(string voltage)
    {
        var read = Read(Resistant, $"cables.kilovolts={voltage}", "cables.power_factor=95%");

        var rules = StudyCodec.Decode(StudyCodec.Encode(read)).Part<CableRules>();

        // 10 MW at 33 kV and 0.95 is 184.16 A, which heats three phases of 0.128 Ω by 13.024 kW.
        Assert.Equal(13.024, 1000 * rules.HeatPerMetre(rules.Types[0]) * 10_000 * 10_000, 0.001);
    }

    [Fact]
    public void A_voltage_with_no_resistance_is_said_to_be_unused()
    {
        var study = Read("cables.kilovolts=66");

        Assert.Null(study.Part<CableRules>().Kilovolts);
        Assert.Contains(
            new Assumption("cables.kilovolts", "not used, since no type has ohms_per_km"),
            study.Assumptions
        );
    }

    [Theory]
    [InlineData("without the cables' voltage", Resistant)]
    [InlineData("write 66000 V or 66", Resistant, "cables.kilovolts=66000")]
    [InlineData("write 95% or 0.95", Resistant, "cables.kilovolts=66", "cables.power_factor=95")]
    [InlineData("write 40 mohm/km or 0.04", "cables.types=[{turbines: 3, ohms_per_km: 40}]", "cables.kilovolts=66")]
    [InlineData("a metre, write 0.04", "cables.types=[{turbines: 3, ohms_per_km: 4e-5}]", "cables.kilovolts=66")]
    [InlineData(
        "1 turbine has no resistance",
        "cables.types=[{turbines: 1}, {turbines: 3, ohms_per_km: 0.1}]",
        "cables.kilovolts=66"
    )]
    public void What_would_give_a_wrong_heat_is_refused(string cause, params string[] sets) =>
        Assert.Contains(cause, Refusal(sets));
}
