using System.Security.Cryptography;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class CheckpointFormatTests
{
    private static readonly int VersionOffset = "WindIslands checkpoint\n".Length;
    private static readonly int FlagOffset = VersionOffset + sizeof(int);
    private static readonly int LengthOffset = FlagOffset + sizeof(bool);
    private static readonly int StudyOffset = LengthOffset + sizeof(int);
    private static readonly int StudyEnd = StudyOffset + BitConverter.ToInt32(Fixtures.CheckpointV3, LengthOffset);

    [Theory]
    [InlineData(1, "2")]
    [InlineData(2, "2")]
    [InlineData(3, "2,3@6")]
    public void Every_format_is_read(int version, string islands)
    {
        var bytes = File.ReadAllBytes(Fixtures.PathOf($"checkpoint-v{version}"));

        var stored = Fixtures.Read(bytes);

        Assert.Equal(version, bytes[VersionOffset]);
        Assert.Equal(2, stored.Study.Search.Islands);
        Assert.Equal(7UL, stored.Seed);
        Assert.Equal(6, stored.Snapshot.Generation);
        Assert.Equal(islands, stored.Islands.ToString());
        Assert.False(stored.MayFollowCores);
        var states = stored.Snapshot.DecodeStates(new(stored.Study, stored.Seed));
        Assert.Equal([new(0, 2, 1, 1), new(1, 2, 0, 0)], states.Select(state => state.Seat));
    }

    /// <summary>When this fails, raise the format's version and point this test at a fixture of the new one.</summary>
    [Fact]
    public void The_present_format_is_written_as_its_fixture_was()
    {
        var stored = Fixtures.Read(Fixtures.CheckpointV3);

        // The study's JSON has a version of its own, so the fixture's is written back as it is.
        var written = Write(stored, new StudyEntry.Inline(Fixtures.CheckpointV3[StudyOffset..StudyEnd]));

        Assert.Equal(Fixtures.CheckpointV3, written);
    }

    [Fact]
    public void A_reference_to_a_study_file_is_a_flag_and_a_hash_in_place_of_the_study()
    {
        var fixture = Fixtures.CheckpointV3;
        var hash = SHA256.HashData("a study"u8);
        var expected = WithChecksum([
            .. fixture[..FlagOffset],
            1,
            .. hash,
            .. fixture[StudyEnd..^SHA256.HashSizeInBytes],
        ]);

        var written = Write(Fixtures.Read(fixture), new StudyEntry.Reference(new StudyFile(hash)));

        Assert.Equal(expected, written);
    }

    [Fact]
    public void A_later_format_is_refused_by_name_and_not_taken_for_damage()
    {
        var content = Fixtures.CheckpointV1[..^SHA256.HashSizeInBytes];
        content[VersionOffset] = 99;

        var refusal = Assert.Throws<InputException>(() => Fixtures.Read(WithChecksum(content)));

        Assert.Contains("format 99", refusal.Message);
    }

    private static byte[] WithChecksum(byte[] content) => [.. content, .. SHA256.HashData(content)];

    private static byte[] Write(Checkpoint checkpoint, StudyEntry study)
    {
        using var written = new MemoryStream();
        CheckpointFormat.Write(written, checkpoint, study);
        return written.ToArray();
    }
}
