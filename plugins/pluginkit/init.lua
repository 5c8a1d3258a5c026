-- What vblank's plugins share.
return {
  files = require("pluginkit/files"),
  game = require("pluginkit/game"),
  inputs = require("pluginkit/inputs"),
  Menu = require("pluginkit/menu"),
}
