package kindred.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "mesh", description = "Inspect a mesh.", subcommands = MeshInfoCommand.class)
final class MeshCommand {}
