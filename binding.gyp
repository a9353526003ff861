{
  "variables": {
    # Warnings fail the build in CI only: a newer compiler must not break an installation.
    "warnings": ["-Wall", "-Wextra", "<!@(node -p \"process.env.SORTIE_WERROR ? '-Werror' : ''\")"],
    # Fused multiply-add would make distances differ from those that JavaScript computes.
    "arithmetic": ["-ffp-contract=off", "-fno-math-errno"]
  },
  "targets": [
    {
      "target_name": "sortie",
      "sources": [
        "<!@(node -p \"fs.readdirSync('native', { recursive: true }).filter((f) => f.endsWith('.cpp')).map((f) => 'native/' + f).join(' ')\")"
      ],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags!": ["-fno-exceptions", "-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-O3", "-fvisibility=hidden", "<@(arithmetic)", "<@(warnings)"],
      "xcode_settings": {
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_CPLUSPLUSFLAGS": ["-O3", "<@(arithmetic)", "<@(warnings)"]
      }
    }
  ]
}
