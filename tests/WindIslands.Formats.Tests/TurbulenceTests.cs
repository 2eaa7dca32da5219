using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

public sealed class TurbulenceTests : Project
{
    [Theory]
    [InlineData("wind.turbulence=7", "per cent")]
    [InlineData("wind.turbulence=7%", "per cent")]
    [InlineData("wind.turbulence={speed: [5, 15], value: [12, 7]}", "per cent")]
    [InlineData("wind.turbulence={speed: [15, 5], value: [0.1, 0.1]}", "do not rise")]
    [InlineData("wind.turbulence=0", "no turbulence intensity")]
    [InlineData("wake=turbopark", "the turbopark wake needs the ambient turbulence")]
    public void A_fault_is_named(string set, string cause) => Assert.Contains(cause, Refusal(set));

    [Theory]
    [InlineData("direction,speed,probability,TI [%]\n0,6,0.1,16\n90,6,0.3,12\n0,10,0.6,8\n")]
    [InlineData(
        """
            wind_resource:
              wind_direction: [0]
              wind_speed: [6, 10]
              probability: {data: [[0.4, 0.6]], dims: [wind_direction, wind_speed]}
              turbulence_intensity: {data: [0.13, 0.08], dims: [wind_speed]}
            """
    )]
    public void A_wind_file_gives_it_by_speed_unless_the_study_does(string text)
    {
        Write("wind.csv", text);

        Assert.Equal(0.105, Read("wake=turbopark").Turbulence.At(8), 1e-12);
        Assert.Equal(0.2, Read("wake=turbopark", "wind.turbulence=0.2").Turbulence.At(8));
    }

    [Fact]
    public void A_files_own_fault_matters_only_to_a_model_that_needs_it()
    {
        Write("wind.csv", "direction,speed,probability,ti\n0,8,1,12\n");

        Assert.Null(Read().Turbulence);
        Assert.Contains("per cent", Refusal("wake=niayifar"));
    }

    [Fact]
    public void A_result_is_rescored_under_the_models_that_need_it_where_it_is_known()
    {
        Assert.Equal(["gaussian"], OtherModels(Read()));
        Assert.Equal(["gaussian", "turbopark", "niayifar", "park2"], OtherModels(Read("wind.turbulence=0.1")));

        static IEnumerable<string> OtherModels(Study study) =>
            Assess(study).Rescored().Rescorings.Where(row => row.RoseTurnDegrees == 0).Select(row => row.WakeModel);
    }
}
