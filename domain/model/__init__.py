"""What a project file says, validated but not yet laid out on the grid."""
